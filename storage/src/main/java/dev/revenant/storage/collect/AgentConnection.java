package dev.revenant.storage.collect;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.trace.TraceException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One accepted agent: its frames go to the trace, and receipts go back. */
final class AgentConnection {
  private static final int BUFFER_BYTES = 64 << 10;

  private final Socket socket;
  private final int process;
  private boolean accepted;
  private Note.@Nullable Started jvm;

  AgentConnection(Socket socket, int process) {
    this.socket = socket;
    this.process = process;
  }

  int process() {
    return process;
  }

  /** Runs until the connection ends. It throws only if the trace cannot be written. */
  void relayTo(TraceAppender appender) throws TraceException {
    accept();
    try {
      InputStream in = new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES);
      for (Frame frame = Frame.read(in); frame != null; frame = Frame.read(in)) {
        relay(frame, appender);
      }
    } catch (TraceException e) {
      throw e;
    } catch (WireException e) {
      if (e.fault() != WireException.Fault.CUT_OFF) {
        appender.warn("stopped recording process " + process + ": " + e.getMessage());
      }
    } catch (IOException e) {
      // The program is gone. Its missing last note tells the trace's readers so.
    } finally {
      disconnect();
    }
    // A crashing JVM keeps its socket open until its log is written.
    Optional<Note.Crashed> crash = Optional.ofNullable(jvm).flatMap(CrashLog::of);
    if (crash.isPresent()) {
      appender.append(process, List.of(crash.get()));
    }
  }

  synchronized void send(Control.Kind kind, int value) {
    accept();
    write(new Control(kind, value));
  }

  void disconnect() {
    Gate.hangUp(socket);
  }

  /** Whichever thread comes first sends it, since no other message may overtake it. */
  private synchronized void accept() {
    if (!accepted) {
      accepted = true;
      write(new Control(Control.Kind.ACCEPTED, process));
    }
  }

  private void write(Control control) {
    try {
      socket.getOutputStream().write(control.bytes());
    } catch (IOException e) {
      // The program is gone, but frames that it sent before may still wait to be read.
    }
  }

  private void relay(Frame frame, TraceAppender appender) throws IOException {
    if (frame.process() != process || frame.kind() == Frame.Kind.END) {
      throw WireException.damaged("it sent a frame that is not its own");
    }
    appender.append(frame);
    if (frame.wantsReceipt()) {
      send(Control.Kind.SAVED, 0);
    }
    if (frame.kind() == Frame.Kind.NOTES && (frame.wantsReceipt() || jvm == null)) {
      announce(new NoteReader(frame.payload()), appender.listener());
    }
  }

  private void announce(NoteReader notes, CollectorListener listener) throws WireException {
    for (Note note = notes.next(); note != null; note = notes.next()) {
      if (note instanceof Note.Started started && jvm == null) {
        jvm = started;
        listener.connected(process, started);
      } else if (note instanceof Note.Hit hit) {
        listener.hit(process, hit);
      }
    }
  }
}
