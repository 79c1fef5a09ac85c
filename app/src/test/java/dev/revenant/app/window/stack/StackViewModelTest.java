package dev.revenant.app.window.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.ThreadInfo;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StackViewModelTest extends WithoutWindow {
  private static final StackFrame OWN =
      new StackFrame("shop.Cart", "total", "Cart.java", 14, StackFrame.Origin.APPLICATION);

  private final StackViewModel stack = new StackViewModel(clipboard::add);

  @BeforeEach
  void showAStack() {
    stack.show(
        "Used here", "main", new CallStack(List.of(OWN, library(1), library(2), library(3))));
  }

  @Test
  void itOpensAtTheResponsibleCallerWithTheLibraryFolded() {
    assertThat(stack.frame().getValue()).isEqualTo(OWN);
    assertThat(stack.rows().items())
        .extracting(StackViewModel.FrameRow::fold)
        .containsExactly("", "3 frames in io.netty");
  }

  @Test
  void aFoldOpensWhenOneOfItsFramesIsWanted() {
    stack.select(library(2));
    assertThat(stack.rows().items()).hasSize(4);
    assertThat(stack.frame().getValue()).isEqualTo(library(2));
  }

  @Test
  void aCopyHasEveryFrameInTheFormOfAStackTrace() {
    stack.copy();
    assertThat(clipboard.get(0).lines())
        .hasSize(5)
        .startsWith("Used here, on thread \"main\"", "\tat shop.Cart.total(Cart.java:14)");
  }

  @Test
  void aTasksStackGoesOnWhereItWasSubmitted() {
    CallStack submitter = new CallStack(List.of(OWN));
    Step submission =
        new Step(
            2,
            StepKind.ACCESS,
            0,
            1,
            0,
            new ThreadInfo(1, "main"),
            submitter,
            "execute",
            1,
            "",
            "",
            "",
            AccessKind.TASK,
            "shop.Job",
            null,
            null);
    CallStack task = new CallStack(List.of(library(1), library(2), library(3)));

    stack.show(
        "Used here", "worker", new AsyncStack(task, List.of(submission), Set.of(library(2))));

    assertThat(stack.rows().items())
        .extracting(StackViewModel.FrameRow::caption)
        .containsExactly("", "", "", "Submitted from thread \"main\"", "");
    assertThat(stack.rows().items().get(4).frame()).isEqualTo(OWN);
  }

  private static StackFrame library(int line) {
    return new StackFrame(
        "io.netty.channel.Pipeline", "fire", "Pipeline.java", line, StackFrame.Origin.LIBRARY);
  }
}
