# Tracks nothing: it tells births and hits which test is running. The hooks read the tests'
# annotations, and fail tests where fail-tests asks for that.

type org.junit.platform.engine.EngineExecutionListener
  test-start executionStarted if=arg0.isTest() note=arg0.getSource().get().getClassName() note="#" note=arg0.getSource().get().getMethodName()|arg0.getDisplayName() +optional
  test-end executionFinished if=arg0.isTest() note=arg0.getSource().get().getClassName() note="#" note=arg0.getSource().get().getMethodName()|arg0.getDisplayName() +optional

type org.junit.platform.engine.support.hierarchical.NodeTestTask
  hook execute() reportCompletion() code=PlatformGuard +optional

type org.junit.runner.notification.RunNotifier
  test-start fireTestStarted note=arg0.getClassName() note="#" note=arg0.getMethodName() +optional
  test-end fireTestFinished note=arg0.getClassName() note="#" note=arg0.getMethodName() +optional
  hook fireTest{Started,Finished,SuiteStarted,SuiteFinished,Failure,AssumptionFailed} of=arg0 code=NotifierGuard +exact +optional
