package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.source.SourceViewModel;
import dev.revenant.app.window.stack.AsyncStack;
import dev.revenant.app.window.stack.StackViewModel;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.EndingWords;
import dev.revenant.storage.diagnosis.evidence.Submissions;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The chosen event's stack and the three that tell a zombie's tale. The source follows one. */
final class StacksViewModel {
  final StackViewModel chosen;
  final StackViewModel used;
  final StackViewModel released;
  final StackViewModel born;
  final SourceViewModel source;
  private final ObjectProperty<StackViewModel> followed;

  private final ObservableValue<@Nullable LoadedHistory> loaded;

  StacksViewModel(
      Inspection inspection,
      ObservableValue<@Nullable LoadedHistory> loaded,
      ObservableValue<@Nullable Step> selectedStep) {
    this.loaded = loaded;
    Desktop desktop = inspection.desktop();
    chosen = new StackViewModel(desktop.clipboard());
    used = new StackViewModel(desktop.clipboard());
    released = new StackViewModel(desktop.clipboard());
    born = new StackViewModel(desktop.clipboard());
    followed = new SimpleObjectProperty<>(chosen);
    source =
        new SourceViewModel(
            inspection.sourceRoots(), desktop, followed.flatMap(StackViewModel::frame));
    selectedStep.subscribe(this::showChosen);
  }

  /**
   * Shows a suspect's line. That of a leak may be in the history of the leaked object that holds
   * it.
   */
  void showSuspect(Suspect suspect) {
    showChosen(suspect.step());
    Optional<Diagnosis> heir =
        Optional.ofNullable(loaded.getValue())
            .flatMap(LoadedHistory::diagnosis)
            .flatMap(Diagnosis::heir);
    for (; heir.isPresent() && !chosen.select(suspect.frame()); heir = heir.get().heir()) {
      Diagnosis holder = heir.get();
      holder.suspects().stream()
          .filter(its -> its.frame().equals(suspect.frame()))
          .findFirst()
          .map(Suspect::step)
          .ifPresent(
              step ->
                  chosen.show(
                      text(
                          "stack.of-heir",
                          step.number(),
                          DisplayNames.of(holder.history().lifetime())),
                      DisplayNames.plain(step.thread().name()),
                      new AsyncStack(
                          step.stack(),
                          Submissions.behind(step, holder.history()),
                          holder.tellingFrames())));
    }
    chosen.select(suspect.frame());
  }

  private void showChosen(@Nullable Step step) {
    show(
        chosen,
        step == null
            ? text("stack.title")
            : text(
                "stack.of", step.number(), text("step", step.kind()), Formats.clock(step.time())),
        Optional.ofNullable(step));
  }

  void follow(StackViewModel stack) {
    followed.set(stack);
  }

  /** Follows the first of the three that is at a line of the user's own. */
  void followComparison() {
    follow(
        Stream.of(used, released, born)
            .filter(stack -> stack.frame().map(StackFrame::isApplication).orElse(false).getValue())
            .findFirst()
            .orElse(used));
  }

  StackViewModel followed() {
    return followed.get();
  }

  void compare(LoadedHistory shown, Optional<Hit> hit) {
    EndingWords ending = EndingWords.of(shown.lifetime());
    boolean again = hit.filter(call -> call.kind() == HitKind.OVER_RELEASE).isPresent();
    used.show(
        again ? text("stack.again", text("stack", ending)) : text("stack.used"),
        hit.map(call -> DisplayNames.plain(call.thread().name())).orElse(""),
        continued(hit.map(Hit::stack).orElse(CallStack.EMPTY), hit.flatMap(shown::stepOf)));
    show(released, text("stack", ending), shown.history().death());
    boolean firstSight = shown.lifetime().beginning() == Lifetime.Beginning.BEFORE_ATTACH;
    show(born, text(firstSight ? "stack.first-seen" : "stack.born"), shown.history().birth());
  }

  private void show(StackViewModel stack, String title, Optional<Step> step) {
    stack.show(
        title,
        step.map(shown -> DisplayNames.plain(shown.thread().name())).orElse(""),
        continued(step.map(Step::stack).orElse(CallStack.EMPTY), step));
  }

  private AsyncStack continued(CallStack stack, Optional<Step> step) {
    Optional<LoadedHistory> shown = Optional.ofNullable(loaded.getValue());
    return new AsyncStack(
        stack,
        shown
            .flatMap(it -> step.map(made -> Submissions.behind(made, it.history())))
            .orElse(List.of()),
        shown.flatMap(LoadedHistory::diagnosis).map(Diagnosis::tellingFrames).orElse(Set.of()));
  }
}
