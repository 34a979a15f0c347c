/**
 * Cuts off slow clients inside Tomcat's connector. No other package knows Tomcat.
 */
@NullMarked
package dev.baton.internal.limit.tomcat;

import org.jspecify.annotations.NullMarked;
