package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.SlotReader;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.Advice.OffsetMapping;
import net.bytebuddy.description.annotation.AnnotationList;
import net.bytebuddy.description.annotation.AnnotationValue;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.method.ParameterList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.implementation.bytecode.constant.ClassConstant;
import net.bytebuddy.implementation.bytecode.constant.IntegerConstant;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A method and one of its guards, described to Byte Buddy from its descriptor alone. A type pool
 * would read the class file of each parameter through the program's loader, which is slow and runs
 * its code.
 */
final class AdvisedMethod extends MethodDescription.InDefinedShape.AbstractBase {
  private static final TypeDescription.Generic OBJECT =
      TypeDescription.ForLoadedType.of(Object.class).asGenericType();
  private static final OffsetMapping ARGUMENTS =
      new OffsetMapping.ForAllArguments(OBJECT, true, Assigner.Typing.DYNAMIC, false, false);
  private static final OffsetMapping RESULT =
      new OffsetMapping.ForReturnValue(OBJECT, true, Assigner.Typing.DYNAMIC);

  private final TypeDescription owner;
  private final int access;
  private final int stackSize;
  private final String name;
  private final SitePlan plan;
  private final int classNumber;
  private final TypeDescription.Generic result;
  private final ParameterList<ParameterDescription.InDefinedShape> parameters;

  AdvisedMethod(
      TypeDescription owner,
      int access,
      String name,
      String descriptor,
      SitePlan plan,
      int classNumber) {
    this.classNumber = classNumber;
    this.owner = owner;
    this.access = access;
    this.name = name;
    this.plan = plan;
    result = describe(Type.getReturnType(descriptor)).asGenericType();
    List<ParameterDescription.InDefinedShape> all = new ArrayList<>();
    int local = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      all.add(new Parameter(describe(type).asGenericType(), all.size(), local));
      local += type.getSize();
    }
    parameters = new ParameterList.Explicit<>(all);
    stackSize = local;
  }

  static TypeDescription describe(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT ->
          type.getClassName().equals(Object.class.getName())
              ? OBJECT.asErasure()
              : new NamedType(type.getClassName());
      case Type.ARRAY ->
          TypeDescription.ArrayProjection.of(describe(type.getElementType()), type.getDimensions());
      default -> TypeDescription.ForLoadedType.of(primitive(type.getSort()));
    };
  }

  /** The code that loads a {@link Planned} parameter. */
  OffsetMapping.Target load(
      Planned.Part part,
      Assigner assigner,
      Advice.ArgumentHandler locals,
      OffsetMapping.Sort sort) {
    OffsetMapping.Target none = new OffsetMapping.Target.ForDefaultValue.ReadOnly(OBJECT);
    return switch (part) {
      case SITE -> constant(plan.site());
      case ARGUMENTS ->
          plan.argument() == SitePlan.ALL_ARGUMENTS
              ? ARGUMENTS.resolve(owner, this, assigner, locals, sort)
              : none;
      case ARGUMENT ->
          plan.argument() < 0
              ? none
              : new OffsetMapping.ForArgument.Resolved(
                      OBJECT, true, Assigner.Typing.DYNAMIC, parameters.get(plan.argument()))
                  .resolve(owner, this, assigner, locals, sort);
      case RESULT ->
          plan.needsResult() ? RESULT.resolve(owner, this, assigner, locals, sort) : none;
      case CLASS_NUMBER -> constant(readsSlot() ? classNumber : SlotReader.NO_SLOT);
      case CLASS ->
          readsSlot()
              ? new OffsetMapping.Target.ForStackManipulation(ClassConstant.of(owner))
              : none;
    };
  }

  boolean readsSlot() {
    return classNumber != SlotReader.NO_SLOT && plan.onlyReceiver() && !isStatic();
  }

  @Override
  public TypeDescription getDeclaringType() {
    return owner;
  }

  @Override
  public int getStackSize() {
    return stackSize;
  }

  @Override
  public int getModifiers() {
    return access;
  }

  @Override
  public String getInternalName() {
    return name;
  }

  @Override
  public TypeDescription.Generic getReturnType() {
    return result;
  }

  @Override
  public ParameterList<ParameterDescription.InDefinedShape> getParameters() {
    return parameters;
  }

  @Override
  public TypeList.Generic getExceptionTypes() {
    return new TypeList.Generic.Empty();
  }

  @Override
  public TypeList.Generic getTypeVariables() {
    return new TypeList.Generic.Empty();
  }

  @Override
  public AnnotationList getDeclaredAnnotations() {
    return new AnnotationList.Empty();
  }

  @Override
  public @Nullable AnnotationValue<?, ?> getDefaultValue() {
    return null;
  }

  /** Advice asks of each type, many times over, whether it is a primitive or {@code Object}. */
  private static final class NamedType extends TypeDescription.Latent {
    NamedType(String name) {
      super(name, Opcodes.ACC_PUBLIC, AdvisedMethod.OBJECT);
    }

    @Override
    public boolean represents(java.lang.reflect.Type type) {
      return type instanceof Class<?> loaded && loaded.getName().equals(getName());
    }
  }

  /** Unlike its superclass, it does not resolve its type anew each time that it is asked. */
  private final class Parameter extends ParameterDescription.Latent {
    private final TypeDescription.Generic type;

    Parameter(TypeDescription.Generic type, int index, int local) {
      super(AdvisedMethod.this, type, index, local);
      this.type = type;
    }

    @Override
    public TypeDescription.Generic getType() {
      return type;
    }
  }

  private static OffsetMapping.Target constant(int value) {
    return new OffsetMapping.Target.ForStackManipulation(IntegerConstant.forValue(value));
  }

  private static Class<?> primitive(int sort) {
    return switch (sort) {
      case Type.BOOLEAN -> boolean.class;
      case Type.CHAR -> char.class;
      case Type.BYTE -> byte.class;
      case Type.SHORT -> short.class;
      case Type.INT -> int.class;
      case Type.FLOAT -> float.class;
      case Type.LONG -> long.class;
      case Type.DOUBLE -> double.class;
      default -> void.class;
    };
  }
}
