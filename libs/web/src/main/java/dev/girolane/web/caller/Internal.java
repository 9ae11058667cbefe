package dev.girolane.web.caller;

import dev.girolane.model.service.InternalScope;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The route is for other services whose token has this scope. Its path starts with {@code /internal}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Internal {
    InternalScope value();
}
