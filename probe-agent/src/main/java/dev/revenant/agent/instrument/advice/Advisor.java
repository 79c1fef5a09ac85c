package dev.revenant.agent.instrument.advice;

import java.io.IOException;
import java.util.Arrays;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.Advice.OffsetMapping;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.pool.TypePool;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts in the advice that fits a method's plan. The advice is called, since inlining it is slow. It
 * is applied method by method, without an agent builder, whose type matching and class model would
 * triple the time that a program takes to start.
 */
public final class Advisor {
  private final Advice call = read(CallAdvice.class);
  private final Advice use = read(UseAdvice.class);
  private final Advice onReturn = read(ReturnAdvice.class);
  private final Advice onThrow = read(ThrowAdvice.class);
  private final Advice constructor = read(ConstructorAdvice.class);

  /** Reads the advice classes, which loads most of the Byte Buddy that is needed. */
  public Advisor() throws IOException {}

  /**
   * Returns a visitor that takes the method, with expanded frames, and passes it on advised.
   *
   * @param classNumber from {@link Bridge#newClassNumber}, where its objects may have a slot
   */
  public MethodVisitor advise(
      ClassReader type,
      int classNumber,
      int access,
      String name,
      String descriptor,
      MethodPlan plan,
      MethodVisitor next) {
    TypeDescription owner = AdvisedMethod.describe(Type.getObjectType(type.getClassName()));
    Implementation.Context context = contextOf(owner, type);
    MethodVisitor advised = toCopies(next);
    // From the outside in: a guard that acts at the return does so after the others have ended.
    for (SitePlan site : Arrays.asList(plan.returned(), plan.around(), plan.thrown())) {
      if (site != null) {
        AdvisedMethod method =
            new AdvisedMethod(owner, access, name, descriptor, site, classNumber);
        advised = wrap(adviceFor(plan, site, method), method, context, advised);
      }
    }
    return advised;
  }

  @SuppressWarnings("ReferenceEquality") // Its place in the plan is what counts.
  private Advice adviceFor(MethodPlan plan, SitePlan site, AdvisedMethod method) {
    if (site != plan.around()) {
      return site == plan.returned() ? onReturn : onThrow;
    }
    if (method.isConstructor()) {
      return constructor;
    }
    return site.onlyUses() && method.readsSlot() ? use : call;
  }

  private static MethodVisitor wrap(
      Advice advice, AdvisedMethod method, Implementation.Context context, MethodVisitor next) {
    return advice.wrap(
        method.getDeclaringType(),
        method,
        next,
        context,
        TypePool.Empty.INSTANCE,
        0,
        ClassReader.EXPAND_FRAMES);
  }

  private static MethodVisitor toCopies(MethodVisitor next) {
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitMethodInsn(
          int opcode, String owner, String name, String descriptor, boolean isInterface) {
        super.visitMethodInsn(opcode, BootClasses.nameInJvm(owner), name, descriptor, isInterface);
      }
    };
  }

  private static Implementation.Context contextOf(TypeDescription owner, ClassReader type) {
    int major = Math.min(type.readUnsignedShort(6), Opcodes.V17);
    ClassFileVersion version = ClassFileVersion.ofMinorMajor(major);
    return Implementation.Context.Disabled.Factory.INSTANCE.make(
        owner,
        new AuxiliaryType.NamingStrategy.Suffixing("unused"),
        TypeInitializer.None.INSTANCE,
        version,
        version,
        major < Opcodes.V1_6
            ? Implementation.Context.FrameGeneration.DISABLED
            : Implementation.Context.FrameGeneration.EXPAND);
  }

  private static Advice read(Class<?> advice) throws IOException {
    return Advice.withCustomMapping()
        .bind(new PlannedMapping())
        .to(advice, ClassFileLocator.ForClassLoader.of(Advisor.class.getClassLoader()));
  }

  private static final class PlannedMapping implements OffsetMapping.Factory<Planned> {
    @Override
    public Class<Planned> getAnnotationType() {
      return Planned.class;
    }

    @Override
    public OffsetMapping make(
        ParameterDescription.InDefinedShape parameter,
        AnnotationDescription.Loadable<Planned> annotation,
        AdviceType adviceType) {
      Planned.Part part = annotation.load().value();
      return (owner, method, assigner, locals, sort) ->
          ((AdvisedMethod) method).load(part, assigner, locals, sort);
    }
  }
}
