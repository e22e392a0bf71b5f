package phone;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what the stand-ins need among themselves. Every other public member must be one of Android's. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
