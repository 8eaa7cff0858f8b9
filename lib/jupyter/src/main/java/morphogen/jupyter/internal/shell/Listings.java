package morphogen.jupyter.internal.shell;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * A cache around the compiler's file manager. For every statement, the compiler asks again which classes each imported
 * package has, and reading those lists from the jars is slow. It also asks for a new class loader to look for compiler
 * plug-ins, and that loader would open every jar again.
 */
public final class Listings implements InvocationHandler {
    private final StandardJavaFileManager files;
    private final Map<List<Object>, List<JavaFileObject>> answers = new HashMap<>();
    private final Map<Object, ClassLoader> loaders = new HashMap<>();
    private final IdentityHashMap<Object, String> classNames = new IdentityHashMap<>();
    private boolean knowsRelease;
    private @Nullable JarListing listedJar;

    private Listings(StandardJavaFileManager files) {
        this.files = files;
    }

    public static StandardJavaFileManager remembering(StandardJavaFileManager files) {
        return (StandardJavaFileManager) Proxy.newProxyInstance(
                Listings.class.getClassLoader(), new Class<?>[] {StandardJavaFileManager.class}, new Listings(files));
    }

    @Override
    public synchronized @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("handleOption") && arguments[0].equals("--multi-release")) {
            // JShell passes this option with every statement, and each time it would make the file manager index its
            // jars again.
            if (knowsRelease) {
                return true;
            }
            knowsRelease = true;
        }
        try {
            if (method.getName().equals("list")) {
                return list(method, arguments);
            } else if (method.getName().equals("inferBinaryName")
                    && arguments[1] instanceof JarListing.ClassFile file) {
                return file.binaryName();
            } else if (method.getName().equals("inferBinaryName") && classNames.containsKey(arguments[1])) {
                return classNames.get(arguments[1]);
            } else if (method.getName().equals("getClassLoader")) {
                return loaders.computeIfAbsent(arguments[0], place -> lastingLoader((Location) place));
            } else if (method.getName().equals("handleOption")) {
                // The class path may have changed.
                answers.clear();
                classNames.clear();
                loaders.clear();
            }
            return method.invoke(files, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    /** The compiler closes its loader after each statement. So the real loader is wrapped in one that cannot be closed. */
    private ClassLoader lastingLoader(Location place) {
        return new ClassLoader(files.getClassLoader(place)) {};
    }

    /** The arguments are a place, a package, the kinds of files, and whether to include the packages inside it. */
    private List<JavaFileObject> list(Method method, Object[] arguments)
            throws ReflectiveOperationException, IOException {
        List<JavaFileObject> answer = answers.get(Arrays.asList(arguments));
        if (answer == null) {
            boolean usual = arguments[0] == StandardLocation.CLASS_PATH
                    && ((Set<?>) arguments[2]).contains(JavaFileObject.Kind.CLASS)
                    && arguments[3].equals(false);
            JarListing jar = usual ? onlyJar() : null;
            answer = jar == null ? askCompiler(method, arguments) : jar.classesIn((String) arguments[1]);
            answers.put(Arrays.asList(arguments), answer);
        }
        return answer;
    }

    /** The listing of the only jar on the class path, or null if a cell has added more to the path. */
    private @Nullable JarListing onlyJar() throws IOException {
        List<Path> path = new ArrayList<>();
        files.getLocationAsPaths(StandardLocation.CLASS_PATH).forEach(path::add);
        if (path.size() != 1 || !Files.isRegularFile(path.get(0))) {
            return null;
        }
        if (listedJar == null || !listedJar.file.equals(path.get(0))) {
            listedJar = new JarListing(path.get(0));
        }
        return listedJar;
    }

    /** Leaves out the JDK's anonymous classes, which no code can name. */
    private List<JavaFileObject> askCompiler(Method method, Object[] arguments) throws ReflectiveOperationException {
        List<JavaFileObject> answer = new ArrayList<>();
        boolean ofJdk = arguments[1].toString().startsWith("java.");
        for (Object found : (Iterable<?>) method.invoke(files, arguments)) {
            JavaFileObject file = (JavaFileObject) found;
            String name = files.inferBinaryName((Location) arguments[0], file);
            if (!ofJdk || !isAnonymous(name)) {
                answer.add(file);
                classNames.put(file, name);
            }
        }
        return answer;
    }

    /** The compiler gives such a class a number after a dollar sign. */
    private static boolean isAnonymous(String name) {
        for (int at = name.indexOf('$'); at >= 0 && at < name.length() - 1; at = name.indexOf('$', at + 1)) {
            if (Character.isDigit(name.charAt(at + 1))) {
                return true;
            }
        }
        return false;
    }
}
