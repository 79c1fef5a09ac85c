package dev.revenant.maven;

import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.suppress.Suppressions;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share. */
public abstract class RevenantMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  /** Records and checks nothing. */
  @Parameter(property = "revenant.skip")
  private boolean skip;

  /**
   * A file of known findings, which fail neither a test nor the build. A relative path is looked
   * for in the module, and then in its parents.
   */
  @Parameter(property = "revenant.suppressions")
  private @Nullable String suppressions;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      if (skip) {
        getLog().info("Skipped.");
        skipped();
      } else if (isBuildRecorded()) {
        getLog().info("Skipped, since the revenant command is recording this build.");
        skipped();
      } else {
        run();
      }
    } catch (UncheckedIOException e) {
      throw new MojoExecutionException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (IOException | IllegalArgumentException | StoreException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  /** An {@link IOException}'s message, or an illegal argument's, is fit for the user. */
  abstract void run() throws IOException, MojoFailureException;

  void skipped() {}

  /** As under {@code revenant record} and {@code hunt}. A JVM takes only one recording. */
  private boolean isBuildRecorded() {
    return session
        .getSystemProperties()
        .getProperty("env.JAVA_TOOL_OPTIONS", "")
        .matches("(?s).*-javaagent:.*revenant-agent.*");
  }

  Optional<Path> suppressionsFile() {
    return Optional.ofNullable(suppressions).filter(name -> !name.isBlank()).map(this::find);
  }

  Suppressions readSuppressions() throws IOException {
    Optional<Path> file = suppressionsFile();
    return file.isEmpty() ? Suppressions.NONE : Suppressions.read(file.get());
  }

  /** So that a parent's POM can name one file for all its modules. */
  Path find(String name) {
    for (MavenProject module = project; module != null; module = module.getParent()) {
      File folder = module.getBasedir();
      if (folder != null && Files.exists(folder.toPath().resolve(name))) {
        return folder.toPath().resolve(name);
      }
    }
    return Path.of(session.getExecutionRootDirectory()).resolve(name);
  }
}
