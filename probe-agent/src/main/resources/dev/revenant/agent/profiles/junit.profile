# Tracks nothing: it tells births and hits which test is running.

type org.junit.platform.engine.EngineExecutionListener
  test-start executionStarted if=arg0.isTest() note=arg0.getSource().get().getClassName() note="#" note=arg0.getSource().get().getMethodName()|arg0.getDisplayName() +optional
  test-end executionFinished if=arg0.isTest() note=arg0.getSource().get().getClassName() note="#" note=arg0.getSource().get().getMethodName()|arg0.getDisplayName() +optional

type org.junit.runner.notification.RunNotifier
  test-start fireTestStarted note=arg0.getClassName() note="#" note=arg0.getMethodName() +optional
  test-end fireTestFinished note=arg0.getClassName() note="#" note=arg0.getMethodName() +optional
