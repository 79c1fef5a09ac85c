package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.FrameTraits;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A node in the call tree of a history's births, retains and releases, outermost frames first. */
public final class BalanceTree {
  private final @Nullable StackFrame frame;
  private final Map<List<String>, BalanceTree> children = new LinkedHashMap<>(2);
  private final List<Step> steps = new ArrayList<>(0);
  private long taken;
  private long given;

  private BalanceTree(@Nullable StackFrame frame) {
    this.frame = frame;
  }

  /**
   * Builds the tree. A node is a method, whatever the line, so that a retain and a release in one
   * method cancel out.
   *
   * @param withLibraries whether frames that own nothing get nodes; a stack that has nothing else
   *     keeps the one frame that made the call
   */
  public static BalanceTree of(History history, boolean withLibraries) {
    BalanceTree root = new BalanceTree(null);
    Map<CallStack, List<BalanceTree>> paths = new HashMap<>();
    for (Step step : history.steps()) {
      if (step.kind().changesCount()) {
        List<BalanceTree> path =
            paths.computeIfAbsent(step.stack(), stack -> root.pathTo(stack, withLibraries));
        for (BalanceTree node : path) {
          node.taken += Math.max(0, step.change());
          node.given -= Math.min(0, step.change());
        }
        path.get(path.size() - 1).steps.add(step);
      }
    }
    return root;
  }

  /** The method, at the line where it was first met. The root has none. */
  public Optional<StackFrame> frame() {
    return Optional.ofNullable(frame);
  }

  /** The references taken here and below. */
  public long taken() {
    return taken;
  }

  /** The references given back here and below. */
  public long given() {
    return given;
  }

  public long net() {
    return taken - given;
  }

  /** The steps whose stacks end at this node. */
  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** The methods called from here, in the order of their first steps. */
  public List<BalanceTree> children(boolean hideBalanced) {
    return children.values().stream().filter(child -> !hideBalanced || child.net() != 0).toList();
  }

  private List<BalanceTree> pathTo(CallStack stack, boolean withLibraries) {
    List<StackFrame> frames =
        stack.frames().stream().filter(it -> withLibraries || FrameTraits.isOwner(it)).toList();
    if (frames.isEmpty()) {
      frames = Callers.performer(stack).stream().toList();
    }
    List<BalanceTree> path = new ArrayList<>(List.of(this));
    for (int i = frames.size() - 1; i >= 0; i--) {
      StackFrame next = frames.get(i);
      path.add(
          path.get(path.size() - 1)
              .children
              .computeIfAbsent(
                  List.of(next.className(), next.method()), key -> new BalanceTree(next)));
    }
    return path;
  }
}
