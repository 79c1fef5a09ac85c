# Tracks nothing: it keeps the program's own stack traces whole when the agent rewrites a class.

type java.lang.StackTraceElement
  hook computeFormat getFileName toString code=OwnTrace +exact +optional

type java.lang.Exception
  hook <init> at=exit code=OwnTrace +exact
type java.lang.Error
  hook <init> at=exit code=OwnTrace +exact
