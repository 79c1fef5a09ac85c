/** The program that the demo profiles: a small Netty shop with four lifetime bugs, on purpose. */
@NullMarked
package dev.revenant.app.demo;

import org.jspecify.annotations.NullMarked;
