package dev.revenant.storage.export;

import static dev.revenant.storage.text.CsvText.cell;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.stream.Collectors;

/** RFC 4180 with one line to a row, in which no text can become a formula. */
final class CsvSink implements EventSink {
  /** Excel takes the file for UTF-8 only with this mark. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final String HEADER =
      "timeNanos,process,object,className,bytes,step,type,change,refCount,calls,threadId,"
          + "thread,method,view,owner,hint,caller,stack,access,party\r\n";

  private final Writer out;
  private final StringBuilder row = new StringBuilder();
  private final StackTexts<String> stacks = new StackTexts<>(CsvSink::callerAndStack);

  CsvSink(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }

  @Override
  public void begin() throws IOException {
    out.write(BYTE_ORDER_MARK + HEADER);
  }

  @Override
  public void write(TimelineEvent event) throws IOException {
    Step step = event.step();
    row.setLength(0);
    numbers(step.time(), event.lifetime().process(), event.lifetime().number());
    texts(event.className());
    numbers(event.bytes(), step.number());
    row.append(step.kind().label()).append(',');
    numbers(step.change(), step.count(), step.calls(), step.thread().javaId());
    texts(step.thread().name(), step.method(), step.view(), step.owner(), step.hint());
    out.append(row).append(stacks.of(step.stack()));
    out.append(',').append(StepFields.access(step)).append(',').append(cell(step.party()));
    out.append("\r\n");
  }

  @Override
  public void end() throws IOException {
    out.flush();
  }

  private void numbers(long... values) {
    for (long value : values) {
      row.append(value).append(',');
    }
  }

  private void texts(String... values) {
    for (String value : values) {
      row.append(cell(value)).append(',');
    }
  }

  private static String callerAndStack(CallStack stack) {
    String frames =
        stack.frames().stream().map(StackFrame::toString).collect(Collectors.joining(" | "));
    return cell(stack.callerText()) + "," + cell(frames);
  }
}
