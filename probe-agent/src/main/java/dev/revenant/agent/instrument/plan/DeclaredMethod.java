package dev.revenant.agent.instrument.plan;

/** A method as its class file declares it. */
public record DeclaredMethod(int access, String name, String descriptor) {}
