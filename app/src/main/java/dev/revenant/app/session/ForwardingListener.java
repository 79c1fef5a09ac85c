package dev.revenant.app.session;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.collect.CollectorListener;

/** Passes a collector's news on. A session overrides what it must act on itself. */
class ForwardingListener implements CollectorListener {
  private final CollectorListener listener;

  ForwardingListener(CollectorListener listener) {
    this.listener = listener;
  }

  @Override
  public void connected(int process, Note.Started started) {
    listener.connected(process, started);
  }

  @Override
  public void disconnected(int process) {
    listener.disconnected(process);
  }

  @Override
  public void hit(int process, Note.Hit hit) {
    listener.hit(process, hit);
  }

  @Override
  public void warning(String message) {
    listener.warning(message);
  }

  @Override
  public void failed(String message) {
    listener.failed(message);
  }
}
