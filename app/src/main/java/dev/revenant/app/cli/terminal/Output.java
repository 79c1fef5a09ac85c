package dev.revenant.app.cli.terminal;

import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.trace.TraceException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;

/** A standard stream that, unlike {@code System.out}, says so when a write fails. */
public enum Output {
  STANDARD_OUTPUT(FileDescriptor.out, "standard output"),
  STANDARD_ERROR(FileDescriptor.err, "standard error");

  /** Writes something whole to a stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker")
  private final FileDescriptor descriptor;

  private final String description;

  Output(FileDescriptor descriptor, String description) {
    this.descriptor = descriptor;
    this.description = description;
  }

  /** The one that the terminal reads. */
  public static Charset charset() {
    return Charset.forName(System.getProperty("native.encoding", "UTF-8"));
  }

  public void write(Report report, ReportFormat format) throws IOException {
    write(out -> report.write(format, new BufferedWriter(new OutputStreamWriter(out, charset()))));
  }

  public void write(Content content) throws IOException {
    OutputStream out = new BufferedOutputStream(new FileOutputStream(descriptor));
    try {
      content.writeTo(out);
      out.flush();
    } catch (TraceException e) {
      throw e;
    } catch (IOException e) {
      // A reader such as head has seen enough.
      if (!"Broken pipe".equals(e.getMessage())) {
        throw new IOException("cannot write to " + description + ": " + e.getMessage(), e);
      }
    }
  }
}
