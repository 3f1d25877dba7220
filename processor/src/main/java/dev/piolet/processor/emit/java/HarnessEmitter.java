package dev.piolet.processor.emit.java;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.piolet.isa.ProgramImage;
import dev.piolet.processor.proof.ProvedProgram;
import java.util.List;

/** Writes {@code XHarness}: the program on a simulated state machine. */
public final class HarnessEmitter {
  private static final ClassName HARNESS = ClassName.get("dev.piolet.sim", "Harness");

  private HarnessEmitter() {}

  /** Returns the source of {@link JavaTarget#harnessName}. */
  public static String source(ProvedProgram proved, JavaTarget target) {
    String program = "{@link " + target.program().simpleName() + "}";
    TypeSpec.Builder harness =
        TypeSpec.classBuilder(target.harness())
            .addJavadoc(Javadoc.of("A simulated state machine that runs " + program + "."))
            .addModifiers(PUBLIC, FINAL)
            .superclass(HARNESS)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc(Javadoc.of("Loads the program, configures it and enables it."))
                    .addModifiers(PUBLIC)
                    .addStatement("super(image())")
                    .build())
            .addMethod(
                MethodSpec.methodBuilder("image")
                    .addJavadoc(
                        new Javadoc()
                            .paragraph("Returns the program, for a board with several machines.")
                            .tags(List.of("@return its words and its whole set-up"))
                            .build())
                    .addModifiers(PUBLIC, STATIC)
                    .returns(ProgramImage.class)
                    .addCode(ImageCode.of(proved.program(), target.program()))
                    .build());
    if (target.inNamedModule()) {
      // The user's module may export this package and not pass the runtime on.
      harness.addAnnotation(
          AnnotationSpec.builder(SuppressWarnings.class)
              .addMember("value", "$S", "exports")
              .build());
    }
    return target.source(harness.build());
  }
}
