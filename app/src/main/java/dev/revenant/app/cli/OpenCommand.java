package dev.revenant.app.cli;

import dev.revenant.app.cli.reading.TraceParameter;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "open", description = "Opens a trace in the window.", footer = "")
final class OpenCommand implements Callable<Integer> {
  @Mixin private TraceParameter trace = new TraceParameter();

  @Override
  public Integer call() throws IOException {
    // A file that is no trace gets its message here, as with the other commands.
    TraceFile.open(trace.path()).close();
    return WindowOpener.showTrace(trace.path());
  }
}
