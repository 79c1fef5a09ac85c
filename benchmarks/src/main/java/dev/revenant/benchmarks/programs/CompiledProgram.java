package dev.revenant.benchmarks.programs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;

/** A program built against one set of libraries, in a folder that keeps what its runs leave. */
record CompiledProgram(ProgramFile source, MavenLibraries libraries, Path folder) {
  private static final int TIME_LIMIT_SECONDS = 180;

  /** How a run ended, and what it printed on its two streams. */
  record Printed(int status, String output, String errors) {}

  /** Compiles the program unless the folder has it already. A change drops the kept trace. */
  static CompiledProgram of(ProgramFile source, MavenLibraries libraries, Path folder)
      throws IOException, InterruptedException {
    CompiledProgram program = new CompiledProgram(source, libraries, folder.toAbsolutePath());
    Path compiledFrom = Files.createDirectories(folder).resolve("source.txt");
    StringBuilder text = new StringBuilder();
    for (Path file : source.sources()) {
      text.append(Files.readString(file));
    }
    if (!Files.exists(compiledFrom) || !Files.readString(compiledFrom).contentEquals(text)) {
      Files.deleteIfExists(program.trace());
      program.compile();
      Files.writeString(compiledFrom, text);
    }
    return program;
  }

  Path trace() {
    return folder.resolve("run.zombies");
  }

  Printed runBare() throws IOException, InterruptedException {
    return run("bare", List.of(), TIME_LIMIT_SECONDS);
  }

  Printed runRecorded() throws IOException, InterruptedException {
    return runRecorded(List.of(), TIME_LIMIT_SECONDS);
  }

  Printed runRecorded(List<String> jvmFlags, int seconds) throws IOException, InterruptedException {
    Files.deleteIfExists(trace());
    String agent = System.getProperty("revenant.agent");
    List<String> flags = new ArrayList<>(jvmFlags);
    flags.add("-javaagent:" + agent + "=file=" + trace().getFileName());
    return run("recorded", flags, seconds);
  }

  private void compile() throws IOException, InterruptedException {
    List<String> javac = new ArrayList<>(List.of("-g", "-nowarn", "-proc:none"));
    javac.addAll(List.of("-cp", libraries.classPath(), "-d", classes()));
    source.sources().forEach(file -> javac.add(file.toString()));
    int status;
    if (libraries.jdk25()) {
      javac.add(0, libraries.jdkTool("javac"));
      status = new ProcessBuilder(javac).inheritIO().start().waitFor();
    } else {
      ToolProvider compiler = ToolProvider.findFirst("javac").orElseThrow();
      status = compiler.run(System.err, System.err, javac.toArray(String[]::new));
    }
    if (status != 0) {
      throw new IOException(source.path() + " does not compile");
    }
  }

  List<String> command(List<String> jvmFlags) throws IOException {
    List<String> java = new ArrayList<>(List.of(libraries.jdkTool("java")));
    // The programs are too short to repay the optimising compiler.
    java.add("-XX:TieredStopAtLevel=1");
    java.addAll(jvmFlags);
    java.addAll(source.jvmFlags());
    java.addAll(List.of("-cp", classes() + File.pathSeparator + libraries.classPath()));
    java.add(source.name());
    return java;
  }

  private Printed run(String name, List<String> jvmFlags, int seconds)
      throws IOException, InterruptedException {
    Path output = folder.resolve(name + ".out");
    Path errors = folder.resolve(name + ".err");
    Process process =
        new ProcessBuilder(command(jvmFlags))
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    return new Printed(process.exitValue(), Files.readString(output), Files.readString(errors));
  }

  private String classes() {
    return folder.resolve("classes").toString();
  }
}
