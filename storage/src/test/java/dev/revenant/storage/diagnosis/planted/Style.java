package dev.revenant.storage.diagnosis.planted;

import java.util.List;

/**
 * The ways in which an owner holds a buffer. In the templates, {@code @A} and {@code @B} are its
 * classes, {@code @f}, {@code @g} and {@code @h} its methods, and {@code @o} its instance. {@code
 * TAKE} stands for a retained {@code b}, {@code DROP(x)} for a release, and {@code EXTRA(x)} for a
 * place where one more can be planted. A call's {@code $} is true in the one use that goes wrong.
 */
enum Style {
  ONE_METHOD(
      """
      class @A {
        void @f(ByteBuf b, boolean odd) {
          ByteBuf mine = TAKE;
          try {
            mine.getByte(0);
            EXTRA(mine)
          } finally {
            DROP(mine)
          }
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)"),
  AROUND_OTHERS(
      """
      class @A {
        void @f(ByteBuf b, boolean odd, Runnable next) {
          ByteBuf mine = TAKE;
          EXTRA(mine)
          next.run();
          DROP(mine)
          EXTRA(mine)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $, NESTED)"),
  FIELD(
      """
      class @A {
        final Deque<ByteBuf> held = new ArrayDeque<>();
        void @f(ByteBuf b, boolean odd) {
          held.add(TAKE);
        }
        void @g(boolean odd) {
          held.peek().getByte(0);
          EXTRA(held.peek())
        }
        void @h(boolean odd) {
          ByteBuf mine = held.remove();
          DROP(mine)
          EXTRA(mine)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "@o.@g($)",
      "@o.@h($)"),
  LOOP(
      """
      class @A {
        final List<ByteBuf> held = new ArrayList<>();
        void @f(ByteBuf b, boolean last) {
          for (int i = 0; i < 3; i++) {
            boolean odd = last && i == 2;
            held.add(TAKE);
            EXTRA(held.get(held.size() - 1))
          }
        }
        void @g() {
          for (ByteBuf mine : held) {
            DROP(mine)
          }
          held.clear();
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "@o.@g()"),
  SEVERAL_AT_ONCE(
      """
      class @A {
        ByteBuf held;
        void @f(ByteBuf b, boolean odd) {
          held = b.retain(MISSING ? 1 : 2);
        }
        void @g(boolean odd) {
          DROP(held)
          EXTRA(held)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "@o.@g(false)",
      "@o.@g($)"),
  LAMBDA(
      """
      class @A {
        Runnable @f(ByteBuf b, boolean odd) {
          ByteBuf mine = TAKE;
          EXTRA(mine)
          return () -> {
            DROP(mine)
            EXTRA(mine)
          };
        }
        PRIVATE
      }
      """,
      "pending.put(#, @o.@f(b, $))",
      "pending.get(#).run()"),
  EXECUTOR(
      """
      class @A {
        void @f(ByteBuf b, boolean odd, Executor executor) {
          ByteBuf mine = TAKE;
          executor.execute(new Runnable() {
            public void run() {
              try {
                mine.getByte(0);
                EXTRA(mine)
              } finally {
                DROP(mine)
              }
            }
          });
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $, tasks::add)",
      "tasks.remove().run()"),
  /** The release is in a class of its own, which the owner calls. */
  DELEGATE(
      """
      class @A {
        final Deque<@B> held = new ArrayDeque<>();
        void @f(ByteBuf b, boolean odd) {
          held.add(new @B(TAKE));
        }
        void @g(boolean odd) {
          held.remove().@h(odd);
        }
        PRIVATE
      }
      class @B {
        final ByteBuf mine;
        @B(ByteBuf mine) { this.mine = mine; }
        void @h(boolean odd) {
          DROP(mine)
          EXTRA(mine)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "@o.@g($)"),
  /** The callee consumes the reference. */
  TRANSFER(
      """
      class @A {
        void @f(ByteBuf b, boolean odd) {
          ByteBuf mine = TAKE;
          new @B().@g(mine, odd);
          EXTRA(mine)
        }
        PRIVATE
      }
      class @B {
        void @g(ByteBuf given, boolean odd) {
          given.getByte(0);
          DROP(given)
          EXTRA(given)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)"),
  /** Producer and consumer have no frame in common. */
  QUEUE(
      """
      class @A {
        final Queue<ByteBuf> queue = new ArrayDeque<>();
        void @f(ByteBuf b, boolean odd) {
          ByteBuf mine = TAKE;
          queue.add(mine);
          EXTRA(mine)
        }
        PRIVATE
      }
      class @B {
        void @g(Queue<ByteBuf> queue, boolean odd) {
          ByteBuf given = queue.remove();
          DROP(given)
          EXTRA(given)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "new @B().@g(@o.queue, $)"),
  /** The consumer also takes a reference for itself, so its own count does not balance. */
  RELAY(
      """
      class @A {
        final Queue<ByteBuf> queue = new ArrayDeque<>();
        void @f(ByteBuf b, boolean odd) {
          queue.add(TAKE);
        }
        PRIVATE
      }
      class @B {
        void @g(Queue<ByteBuf> queue, boolean odd) {
          ByteBuf given = queue.remove();
          ByteBuf header = given.retainedSlice(0, 4);
          DROP(given)
          header.getByte(0);
          DROP(header)
          EXTRA(header)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "new @B().@g(@o.queue, $)"),
  COMPOSITE(
      """
      class @A {
        final Deque<CompositeByteBuf> held = new ArrayDeque<>();
        void @f(ByteBuf b, boolean odd) {
          ByteBuf mine = TAKE;
          held.add(b.alloc().compositeBuffer().addComponent(true, mine));
          EXTRA(mine)
        }
        void @g() {
          DROP(held.remove())
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)",
      "@o.@g()"),
  /** A base class that all such owners share retains and releases around the call. */
  SUBCLASS(
      """
      class @A extends Base {
        void body(ByteBuf b, boolean odd) {
          b.getByte(0);
          EXTRA(b)
        }
        PRIVATE
      }
      """,
      "@o.enter(b, $)"),
  BORROWER(
      """
      class @A {
        void @f(ByteBuf b, boolean odd) {
          b.getByte(0);
          EXTRA(b)
        }
        PRIVATE
      }
      """,
      "@o.@f(b, $)");

  final String template;

  /** The calls of one use, in order. Only the first is lent the buffer. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> calls;

  Style(String template, String... calls) {
    this.template = template;
    this.calls = List.of(calls);
  }

  boolean retains() {
    return template.contains("TAKE") || template.contains("MISSING");
  }

  /** Whether a use may begin before the one before it has ended. */
  boolean overlaps() {
    return this != LOOP && this != SEVERAL_AT_ONCE;
  }
}
