/** The Spring Boot auto-configuration that puts the runtime together. Uses every other package; none uses it. */
@NullMarked
package dev.baton.autoconfigure;

import org.jspecify.annotations.NullMarked;
