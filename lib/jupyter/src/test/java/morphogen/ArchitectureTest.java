package morphogen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "internal",
            "space",
            "simulation",
            "automata",
            "reaction",
            "fire",
            "solid",
            "measure",
            "experiment",
            "view",
            "photo",
            "course",
            "output",
            "panel",
            "jupyter",
            "cli");

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("morphogen");

    @Test
    void everyPackageHasItsPlace() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).map(name -> name.split("\\.", -1)[1]))
                .hasSameElementsAs(ORDER);
    }

    @Test
    void noPackageUsesALaterOne() {
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            String[] later = ORDER.stream()
                    .skip(i + 1L)
                    .map(name -> "morphogen." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("morphogen." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    /** The guards and helpers at the top of {@code internal} come first, and may use none of these. */
    @Test
    void theSharedEnginesHaveAnOrderToo() {
        List<String> order = Stream.of("", ".geometry", ".files", ".surface", ".counting")
                .map(name -> "morphogen.internal" + name)
                .toList();
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith(order.get(0))))
                .hasSameElementsAs(order);
        for (int i = 0; i + 1 < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheAdapterKnowsIJava() {
        noClasses()
                .that()
                .resideOutsideOfPackage("morphogen.jupyter")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.github.spencerpark..")
                .check(CLASSES);
    }

    /** These may round differently from one JDK or processor to the next. */
    @Test
    void resultsUseNoLooseArithmetic() {
        assertThat(CLASSES.stream()
                        .filter(
                                type -> type.getPackageName()
                                        .matches(
                                                "morphogen\\.(internal|space|simulation|automata|reaction|fire|measure|experiment|photo).*"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(call -> call.getName().equals("fma")
                                || (call.getTargetOwner().isEquivalentTo(Math.class)
                                        && call.getName()
                                                .matches("a?(sin|cos|tan)[h2]?|exp.*|log.*|pow|cbrt|hypot|random")))
                        .map(Object::toString))
                .isEmpty();
    }
}
