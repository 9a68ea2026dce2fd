package forthscope;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import forthscope.machine.ForCompilers;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("forthscope");

    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("machine", ""),
            Map.entry("x86", "machine"),
            Map.entry("linux", "machine x86"),
            Map.entry("pc", "machine x86"),
            Map.entry("dos", "machine x86 linux pc"),
            Map.entry("planck", "machine linux"),
            Map.entry("porth", "machine linux"),
            Map.entry("forth", "machine"),
            Map.entry("draft", "machine forth"),
            Map.entry("debug", "machine forth"),
            Map.entry("target", "machine porth x86 linux pc dos planck forth draft debug"),
            Map.entry("gdb", "machine forth debug"),
            Map.entry("lesson", "machine forth debug target"),
            Map.entry("shell", "machine forth debug"),
            Map.entry("dap", "machine forth debug target"),
            Map.entry("cli", "shell dap machine porth forth debug target gdb lesson draft"),
            Map.entry("ui", "machine forth debug target lesson"));

    /** The folders of a layer, lowest first. */
    private static final List<List<String>> ORDERS = Stream.of(
                    "x86.cpu x86.isa x86.jit x86.flow x86",
                    "linux.abi linux.elf linux.files linux.signal linux",
                    "pc.memory pc.keys pc.portability pc.device pc",
                    "draft.sheet draft.bench draft.watch draft.probe draft.inner draft.outer draft",
                    "forth.model forth.profile forth.source forth.code forth.view forth.record forth",
                    "debug.finding debug.inferior debug.expression debug.breakpoint debug.time debug.program"
                            + " debug.walk debug.rule"
                            + " debug.kernel debug debug.origin debug.explain debug.trace debug.command")
            .map(order -> List.of(order.split(" ")))
            .toList();

    private static final int MOST_CLASSES = 21;

    private static String layerOf(String packageName) {
        return packageName.split("\\.", -1)[1];
    }

    @Test
    void eachPackageUsesOnlyThoseBeneathIt() {
        List<String> breaches = CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith("forthscope."))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("forthscope."))
                .filter(use -> {
                    String from = layerOf(use.getOriginClass().getPackageName());
                    String to = layerOf(use.getTargetClass().getPackageName());
                    boolean windowless = from.equals("cli")
                            && use.getTargetClass().getPackageName().equals("forthscope.ui.handout");
                    return !from.equals(to)
                            && !windowless
                            && !List.of(MAY_USE.getOrDefault(from, "").split(" "))
                                    .contains(to);
                })
                .map(use -> use.getDescription())
                .toList();
        assertThat(CLASSES).hasSizeGreaterThan(100);
        assertThat(breaches).isEmpty();
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("forthscope.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void onlyMainTouchesTheProcessStreams() {
        for (String stream : List.of("in", "out")) {
            noClasses()
                    .that()
                    .doNotBelongToAnyOf(Main.class)
                    .should()
                    .accessField(System.class, stream)
                    .check(CLASSES);
        }
    }

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("forthscope.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theFoldersOfALayerUseOnlyThoseListedBeforeThem() {
        for (List<String> order : ORDERS) {
            for (int i = 1; i < order.size(); i++) {
                noClasses()
                        .that()
                        .resideInAnyPackage(qualified(order.subList(0, i)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(qualified(order.subList(i, i + 1)))
                        .check(CLASSES);
            }
        }
    }

    private static String[] qualified(List<String> packages) {
        return packages.stream().map(name -> "forthscope." + name).toArray(String[]::new);
    }

    @Test
    void onlyTheProcessorKnowsItsInstructionsAndItsCompiler() {
        noClasses()
                .that()
                .resideOutsideOfPackage("forthscope.x86..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("forthscope.x86.isa", "forthscope.x86.jit")
                .check(CLASSES);
    }

    @Test
    void onlyCompilersGoAroundTheChecksOfMemory() {
        methods()
                .that()
                .areAnnotatedWith(ForCompilers.class)
                .should()
                .onlyBeCalled()
                .byClassesThat()
                .resideInAnyPackage("forthscope.machine", "forthscope.x86..", "forthscope.planck")
                .check(CLASSES);
    }

    @Test
    void everyPackageButTheStepApiFitsOnAScreen() {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(type -> type.isTopLevelClass()
                        && !type.getSimpleName().equals("package-info")
                        && !type.getPackageName().equals("forthscope.machine"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MOST_CLASSES));
    }
}
