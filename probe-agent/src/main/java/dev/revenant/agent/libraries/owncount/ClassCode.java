package dev.revenant.agent.libraries.owncount;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The methods of a class and its superclasses, and the calls between them. */
final class ClassCode {
  /** The most specific first. It is empty unless all of them have class files. */
  private final List<ClassNode> classes = new ArrayList<>();

  ClassCode(Class<?> type) {
    for (Class<?> c = type; c != null && c.getClassLoader() != null; c = c.getSuperclass()) {
      ClassNode code = read(c);
      if (code == null) {
        classes.clear();
        return;
      }
      classes.add(code);
    }
  }

  /** Every method, also those that are overridden. */
  List<MethodNode> methods() {
    List<MethodNode> all = new ArrayList<>();
    classes.forEach(type -> all.addAll(type.methods));
    return all;
  }

  /** The overloads that a call from outside can reach. */
  List<MethodNode> named(String name) {
    List<MethodNode> overloads = methods();
    overloads.removeIf(
        method -> !method.name.equals(name) || resolve(0, name, method.desc) != method);
    return overloads;
  }

  /** The methods, and those of the class that they lead to through methods that pass the test. */
  List<MethodNode> reachedFrom(List<MethodNode> first, Predicate<MethodNode> follows) {
    List<MethodNode> reached = new ArrayList<>(first);
    for (int i = 0; i < reached.size(); i++) {
      for (AbstractInsnNode node : reached.get(i).instructions) {
        MethodNode callee = node instanceof MethodInsnNode call ? calleeOf(call) : null;
        if (callee != null && follows.test(callee) && !reached.contains(callee)) {
          reached.add(callee);
        }
      }
    }
    return reached;
  }

  boolean includes(String internalName) {
    return levelOf(internalName) >= 0;
  }

  private @Nullable MethodNode calleeOf(MethodInsnNode call) {
    int level = levelOf(call.owner);
    boolean virtual = call.getOpcode() == Opcodes.INVOKEVIRTUAL;
    return level < 0 ? null : resolve(virtual ? 0 : level, call.name, call.desc);
  }

  private int levelOf(String internalName) {
    return classes.stream().map(type -> type.name).toList().indexOf(internalName);
  }

  private @Nullable MethodNode resolve(int level, String name, String descriptor) {
    for (ClassNode type : classes.subList(level, classes.size())) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          return method;
        }
      }
    }
    return null;
  }

  private static @Nullable ClassNode read(Class<?> type) {
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(file)) {
      if (in == null) {
        return null;
      }
      ClassNode code = new ClassNode();
      new ClassReader(in).accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return code;
    } catch (IOException closedLoader) {
      return null;
    }
  }
}
