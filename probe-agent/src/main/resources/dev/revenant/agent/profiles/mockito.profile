# Tracks nothing. A spy is a copy of its original, field by field, and takes over its release.

type org.mockito.internal.util.MockUtil
  keep createMock of=arg0.getSpiedInstance() +exact +optional
  keep createMock of=result +exact +optional
