package org.rotacert.spark;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

/** Tests that load Spark or its Hadoop. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "Spark 3.5 supports no JDK newer than 17")
public @interface NeedsSpark {}
