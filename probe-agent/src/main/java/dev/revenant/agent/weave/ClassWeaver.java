package dev.revenant.agent.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
  private final @Nullable CallSiteWeaver callSites;
  private final List<DeclaredMethod> methods = new ArrayList<>();
  private final Set<String> hotCalls;
  private boolean changed;

  ClassWeaver(
      ClassReader reader,
      Sections sections,
      Planner planner,
      @Nullable CallSiteWeaver callSites,
      Set<String> hotCalls) {
    super(Opcodes.ASM9);
    this.reader = reader;
    this.sections = sections;
    this.planner = planner;
    this.callSites = callSites;
    this.hotCalls = hotCalls;
    writer = new ClassWriter(reader, 0);
    cv = writer;
  }

  /** The new class file, or null where nothing in the class is guarded. */
  byte @Nullable [] weave() {
    reader.accept(this, ClassReader.EXPAND_FRAMES);
    return changed ? writer.toByteArray() : null;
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
    MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
    methods.add(new DeclaredMethod(access, name, descriptor));
    MethodPlan plan = sections.isEmpty() ? null : planner.plan(sections, access, name, descriptor);
    if (plan == null && callSites == null && !hotCalls.contains(name)) {
      return target;
    }
    return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        changed |= callSites != null && callSites.weave(this);
        if (plan != null) {
          MethodWeaver.weave(reader.getClassName(), this, plan);
          changed = true;
        }
        changed |=
            hotCalls.contains(name)
                && PathWeaver.weave(reader.getClassName().replace('/', '.'), this, hotCalls);
        accept(target);
      }
    };
  }
}
