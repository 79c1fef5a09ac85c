package dev.revenant.agent.instrument;

import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.instrument.advice.Advisor;
import dev.revenant.agent.instrument.advice.FailedConstruction;
import dev.revenant.agent.instrument.advice.MethodPlan;
import dev.revenant.agent.instrument.hotstack.PathWeaver;
import dev.revenant.agent.instrument.plan.DeclaredMethod;
import dev.revenant.agent.instrument.plan.Planner;
import dev.revenant.agent.instrument.plan.Sections;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one class. It adds no members, so that a loaded class can be rewritten too. */
final class ClassWeaver extends ClassVisitor {
  private final ClassReader reader;
  private final ClassWriter writer;
  private final Sections sections;
  private final Planner planner;
  private final Advisor advisor;

  /** Each guards some instructions of a method, and says whether it found any. */
  private final List<Predicate<MethodNode>> instructionWeavers;

  private final List<DeclaredMethod> methods = new ArrayList<>();
  private final Set<String> hotCalls;
  private final int classNumber;
  private boolean changed;
  private int guardedMethods;

  ClassWeaver(
      ClassReader reader,
      Sections sections,
      Planner planner,
      Advisor advisor,
      List<Predicate<MethodNode>> instructionWeavers,
      Set<String> hotCalls) {
    super(Opcodes.ASM9);
    this.reader = reader;
    this.sections = sections;
    this.planner = planner;
    this.advisor = advisor;
    this.instructionWeavers = instructionWeavers;
    this.hotCalls = hotCalls;
    // Older class files have no class constants.
    classNumber =
        reader.readUnsignedShort(6) < Opcodes.V1_5
            ? SlotReader.NO_SLOT
            : planner.classNumberFor(sections);
    writer = new ClassWriter(reader, 0);
    cv = writer;
  }

  /** The new class file, or null where nothing in the class is guarded. */
  byte @Nullable [] weave() {
    reader.accept(this, ClassReader.EXPAND_FRAMES);
    return changed ? writer.toByteArray() : null;
  }

  int guardedMethods() {
    return guardedMethods;
  }

  List<DeclaredMethod> methods() {
    return methods;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    DeclaredMethod method = new DeclaredMethod(access, name, descriptor);
    methods.add(method);
    if (hotCalls.contains(name)) {
      next = new PathWeaver(next, reader.getClassName().replace('/', '.'), method, hotCalls);
      next = whole(method, next, PathWeaver::putLinesFirst);
      changed = true;
    }
    MethodPlan plan = sections.isEmpty() ? null : planner.plan(sections, access, name, descriptor);
    if (plan != null && plan.failed() != MethodPlan.NONE) {
      next =
          whole(
              method,
              next,
              code -> FailedConstruction.guard(reader.getClassName(), code, plan.failed()));
    }
    if (plan != null) {
      next = advisor.advise(reader, classNumber, access, name, descriptor, plan, next);
    }
    changed |= plan != null;
    guardedMethods += plan == null ? 0 : 1;
    return instructionWeavers.isEmpty() ? next : whole(method, next, this::guardInstructions);
  }

  private void guardInstructions(MethodNode method) {
    for (Predicate<MethodNode> weaver : instructionWeavers) {
      changed |= weaver.test(method);
    }
  }

  /** Gathers a method for a change that needs all of it at once. */
  private static MethodVisitor whole(
      DeclaredMethod method, MethodVisitor next, Consumer<MethodNode> change) {
    return new MethodNode(
        Opcodes.ASM9, method.access(), method.name(), method.descriptor(), null, null) {
      @Override
      public void visitEnd() {
        change.accept(this);
        accept(next);
      }
    };
  }
}
