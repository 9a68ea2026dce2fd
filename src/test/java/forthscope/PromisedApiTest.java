package forthscope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when the Java API of a release loses anything. Each release lists its API in {@code api.txt}. */
class PromisedApiTest {
    /** A line is a type's name, and after a blank one of the things that {@link #describe} says of it. */
    private static List<String> promised() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/releases/fdc9619/api.txt"));
    }

    /** What a program that was compiled against a type may rely on. */
    static Stream<String> describe(Class<?> type) {
        Stream<String> kind = Stream.of(type.isInterface() ? "interface" : "class");
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .map(supertype -> "is " + supertype.getName());
        Stream<String> members = Stream.of(
                        Stream.of(type.getConstructors()).map(constructor -> "new" + parameters(constructor)),
                        Stream.of(type.getFields())
                                .map(field -> field.getGenericType().getTypeName() + " " + field.getName()),
                        Stream.of(type.getMethods())
                                .filter(method ->
                                        method.getDeclaringClass().getName().startsWith("forthscope."))
                                .map(PromisedApiTest::signature))
                .flatMap(Function.identity());
        return Modifier.isPublic(type.getModifiers())
                ? Stream.of(kind, supertypes, members).flatMap(Function.identity())
                : Stream.empty();
    }

    private static String signature(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
    }

    private static String parameters(Executable member) {
        return Stream.of(member.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(Collectors.joining(", ", "(", ")"))
                + Stream.of(member.getExceptionTypes())
                        .map(thrown -> " throws " + thrown.getName())
                        .collect(Collectors.joining());
    }

    private static List<Class<?>> types() throws Exception {
        List<Class<?>> types = new ArrayList<>();
        for (String name :
                promised().stream().map(line -> line.split(" ")[0]).distinct().toList()) {
            types.add(Class.forName(name));
        }
        return types;
    }

    @Test
    void everyPromisedTypeAndMemberIsStillThere() throws Exception {
        Set<String> present = types().stream()
                .flatMap(type -> describe(type).map(part -> type.getName() + " " + part))
                .collect(Collectors.toSet());
        assertThat(promised())
                .hasSizeGreaterThan(400)
                .filteredOn(line -> !present.contains(line))
                .isEmpty();
    }

    @Test
    void noInterfaceAsksMoreOfThoseWhoImplementIt() throws Exception {
        List<String> required = types().stream()
                .filter(type -> type.isInterface() && !type.isSealed())
                .flatMap(type -> Stream.of(type.getDeclaredMethods())
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .map(method -> type.getName() + " " + signature(method)))
                .toList();
        assertThat(required).isNotEmpty().isSubsetOf(promised());
    }
}
