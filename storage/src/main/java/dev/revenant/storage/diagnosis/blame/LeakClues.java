package dev.revenant.storage.diagnosis.blame;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.pairing.Pair;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.FrameRole;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.diagnosis.stack.StackFork;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds who held a leaked object last, and whether an exception cut that holder short. */
final class LeakClues {
  private final Facts facts;
  private final List<Step> steps;
  private final HandlerAccounts accounts;

  LeakClues(Facts facts, List<Step> steps) {
    this.facts = facts;
    this.steps = steps;
    this.accounts = new HandlerAccounts(steps);
  }

  /** The strongest first. */
  List<Clue> all() {
    Optional<Clue> holder =
        accounts
            .holder()
            .flatMap(this::within)
            .or(this::lastStop)
            .or(() -> facts.first().map(first -> taking(first.step, false)));
    if (holder.isEmpty()) {
      return List.of();
    }
    Optional<Clue> heir = takenOver(holder.get());
    Optional<Clue> stranded = stranded(heir.orElse(holder.get())).or(() -> stranded(holder.get()));
    // Where references came and went after it, an exception is near by chance as often as not.
    boolean quiet =
        after(holder.get().witness())
            .skip(1)
            .filter(step -> step.change() != 0)
            .allMatch(this::isSlices);
    return (quiet ? Stream.of(stranded, heir, holder) : Stream.of(heir, holder, stranded))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Code that had the object after the holder's method was done with it. */
  private Optional<Clue> takenOver(Clue holder) {
    StackFrame holding = holder.suspect().frame();
    List<Step> later = after(holder.witness()).skip(1).toList();
    if (later.stream().anyMatch(step -> step.change() < 0 && !HitClues.isAutomatic(step))) {
      return Optional.empty();
    }
    String reason = "It had the object last, and neither gave it back nor passed it on.";
    Optional<Step> callback = HitClues.last(later, HitClues::isCallback);
    if (callback.isPresent()) {
      return Suspect.nearest(callback.get(), reason)
          .map(
              it ->
                  new Clue(
                      it, null, callback.get(), Callers.isUsers(it.frame()) && holder.direct()));
    }
    // What a constructor makes stays its object's, whoever uses it.
    if (HandlerAccounts.isDelivery(holder.witness()) || holding.method().equals("<init>")) {
      return Optional.empty();
    }
    return HitClues.last(later, HitClues::isHandlersUse)
        .flatMap(
            use ->
                nextHolder(holder, use)
                    .map(frame -> new Clue(Suspect.at(use, frame, reason), null, use, false)));
  }

  /**
   * The method that the holder returned the object to, or else the one that it was delivered to.
   * None if the use was made by the holder's class or for it.
   */
  private static Optional<StackFrame> nextHolder(Clue holder, Step use) {
    StackFrame holding = holder.suspect().frame();
    Optional<StackFork> fork = StackFork.of(holder.witness().stack(), use.stack());
    List<StackFrame> since = fork.map(StackFork::other).orElse(use.stack().frames());
    boolean returned = fork.map(it -> it.one().contains(holding)).orElse(true);
    if (!returned || since.stream().anyMatch(frame -> isPartOf(holding, frame))) {
      return Optional.empty();
    }
    List<StackFrame> owners =
        since.stream()
            .dropWhile(frame -> !Callers.isOwner(frame))
            .takeWhile(frame -> !Callers.isDispatch(frame) && !PipelineFrames.isBaseClass(frame))
            .filter(Callers::isOwner)
            .toList();
    // The user's line that called a dependency with it may well have handed it on.
    return owners.stream()
        .takeWhile(frame -> !Callers.isUsers(frame))
        .reduce((inner, outer) -> outer)
        .or(() -> owners.stream().findFirst());
  }

  /** The user's one class may play several parts, so there only the same method counts. */
  private static boolean isPartOf(StackFrame holding, StackFrame frame) {
    return Names.topLevel(frame.className()).equals(Names.topLevel(holding.className()))
        && (!Callers.isUsers(frame) || frame.method().equals(holding.method()));
  }

  /** The handler's own birth or retain, if it has one too many, and else the delivery to it. */
  private Optional<Clue> within(String handler) {
    List<Step> own = accounts.stepsOf(handler);
    List<Step> takes = own.stream().filter(this::isOwnTaking).toList();
    Optional<Step> receipt =
        HitClues.last(accounts.receipts(), step -> step.party().equals(handler));
    long passes = own.stream().filter(HandlerAccounts::isDelivery).count();
    boolean sure = !accounts.hasDebt();
    if (receipt.isPresent() && takes.size() <= passes) {
      return received(receipt.get(), sure);
    }
    return facts.suspects.stream()
        .map(counted -> counted.step)
        .filter(takes::contains)
        .findFirst()
        .or(() -> HitClues.last(takes, step -> true))
        .map(step -> taking(step, sure && takes.size() == 1));
  }

  /** What was handed on is no longer the giver's, so the last taker or receiver has it. */
  private Optional<Clue> lastStop() {
    Optional<Step> handOff =
        HitClues.last(
            steps, step -> HandlerAccounts.isDelivery(step) || step.access() == AccessKind.HOLDER);
    if (handOff.isEmpty()) {
      return Optional.empty();
    }
    Step last = handOff.get();
    List<Step> later = after(last).toList();
    Optional<Step> retain =
        HitClues.last(later, step -> isOwnTaking(step) && !isGivenBackByHand(step));
    if (retain.isPresent()) {
      return retain.map(step -> taking(step, false));
    }
    if (later.stream().anyMatch(step -> step.change() < 0 && !isSlices(step))) {
      return Optional.empty();
    }
    if (last.access() == AccessKind.HOLDER) {
      String reason = "It took the reference over, and did not give it back.";
      return last.stack().frames().stream()
          .findFirst()
          .filter(frame -> facts.evidence.heir().isEmpty())
          .map(frame -> new Clue(new Suspect(last, frame, "", reason), null, last, false));
    }
    return accounts.receipts().contains(last) ? received(last, false) : Optional.empty();
  }

  private boolean isGivenBackByHand(Step taking) {
    return facts.pairing.pairsOf(taking.number()).stream()
        .anyMatch(
            pair -> pair.basis() != Pair.Basis.ELIMINATION && !HitClues.isAutomatic(pair.given()));
  }

  private Optional<Clue> received(Step receipt, boolean sure) {
    String reason = "It received the message last, and neither released it nor passed it on.";
    // Under load a delivery has no stack, and the handler is named beside the birth's frame.
    return receipt.stack().frames().stream()
        .findFirst()
        .or(() -> facts.evidence.history().birth().flatMap(it -> Callers.answering(it.stack())))
        .map(
            frame -> {
              boolean own = frame.className().equals(receipt.party());
              Suspect suspect = new Suspect(receipt, frame, own ? "" : receipt.party(), reason);
              return new Clue(suspect, null, receipt, sure && Callers.isUsers(frame));
            });
  }

  private Clue taking(Step step, boolean sure) {
    return new Clue(
        Reasons.suspect(facts.counted(step), facts),
        null,
        step,
        sure
            && isKept(step)
            && Callers.actor(step.stack())
                .filter(it -> !PipelineFrames.isBaseClass(it))
                .isPresent());
  }

  /** Whether no other class worked on the object afterwards, and might have taken it over. */
  private boolean isKept(Step taking) {
    return after(taking)
            .flatMap(step -> Callers.actor(step.stack()).stream())
            .filter(actor -> !PipelineFrames.isBaseClass(actor))
            .map(actor -> Names.topLevel(actor.className()))
            .distinct()
            .count()
        <= 1;
  }

  /** The exception whose stack stays with the holder's longest, if it left a holding method. */
  private Optional<Clue> stranded(Clue holder) {
    Step taking = holder.witness();
    return after(taking)
        .filter(step -> step.access() == AccessKind.THROW)
        .filter(step -> after(step).noneMatch(HandlerAccounts::isDelivery))
        .flatMap(thrown -> strandedBy(thrown, holder).stream())
        .max(Comparator.comparingInt(clue -> depthOf(clue.suspect())));
  }

  private Optional<Clue> strandedBy(Step thrown, Clue holder) {
    String reason =
        Names.withArticle(Names.simple(thrown.party()))
            + " was thrown here while it held the object.";
    String holding = Names.topLevel(holder.suspect().frame().className());
    CallStack origin = Callers.behind(thrown);
    Optional<StackFrame> inHolder =
        origin.frames().stream()
            .filter(frame -> Names.topLevel(frame.className()).equals(holding))
            .findFirst();
    Optional<StackFrame> left =
        StackFork.of(holder.witness().stack(), origin)
            .filter(fork -> fork.one().stream().noneMatch(Callers::isDispatch))
            .map(StackFork::method)
            .filter(method -> Callers.isOwner(method) || FrameRole.of(method) == FrameRole.HELPER)
            .filter(
                method ->
                    inHolder.isEmpty() || !Callers.isUsers(method) || inHolder.get().equals(method))
            .or(() -> inHolder);
    Optional<StackFrame> thrower = Callers.owners(origin).findFirst();
    // The user's line only called a dependency, which worked on the object and then failed.
    boolean calledOut =
        left.filter(Callers::isUsers).isPresent() && thrower.filter(Callers::isUsers).isEmpty();
    boolean inCallback =
        left.filter(PipelineFrames::isBaseClass).filter(line -> reaches(origin, line)).isPresent()
            && thrower.isPresent();
    Optional<StackFrame> frame =
        (calledOut && wasUsedByDependency(holder.witness())) || inCallback
            ? thrower
            : left.filter(line -> reaches(origin, line));
    return frame.map(
        line -> {
          boolean same = Names.topLevel(line.className()).equals(holding);
          boolean direct = same && !calledOut && !inCallback && holdsAlone(holder.witness());
          return new Clue(
              Suspect.at(thrown, line, reason), Mistake.LOST_BY_EXCEPTION, thrown, direct);
        });
  }

  /** A dispatcher catches what is thrown below it. */
  private static boolean reaches(CallStack exception, StackFrame line) {
    return exception.frames().stream()
        .takeWhile(frame -> !frame.equals(line))
        .noneMatch(Callers::isDispatch);
  }

  private boolean wasUsedByDependency(Step taking) {
    return after(taking)
        .filter(HitClues::isHandlersUse)
        .anyMatch(step -> Callers.actor(step.stack()).filter(Callers::isUsers).isEmpty());
  }

  /** Whether it is the only reference that any owner took and kept. */
  private boolean holdsAlone(Step taking) {
    return steps.stream()
        .filter(step -> step.kind() == StepKind.RETAIN && isOwnTaking(step))
        .allMatch(step -> step.number() == taking.number());
  }

  private static int depthOf(Suspect suspect) {
    List<StackFrame> frames = suspect.step().stack().frames();
    return frames.size() - frames.indexOf(suspect.frame());
  }

  private boolean isOwnTaking(Step step) {
    return step.change() > 0 && !isSlices(step);
  }

  /** A reference that a retained slice took and gave back is not the holder's concern. */
  private boolean isSlices(Step step) {
    return facts.pairing.pairsOf(step.number()).stream()
        .anyMatch(pair -> pair.basis() == Pair.Basis.HELD_BY_OBJECT);
  }

  private Stream<Step> after(Step first) {
    return steps.stream().dropWhile(step -> step.number() < first.number());
  }
}
