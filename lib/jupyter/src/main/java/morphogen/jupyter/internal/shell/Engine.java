package morphogen.jupyter.internal.shell;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/**
 * Loads and runs what JShell has compiled. JShell hands results on only as text, so the objects are kept here for
 * {@link #take}.
 */
final class Engine implements ExecutionControl, ExecutionControlProvider {
    private final Classes classes;
    private final CellThread runner;
    private final Runnable beforeRunning;
    private @Nullable Object value;
    private @Nullable Exception failure;

    Engine(Classes classes, CellThread runner, Runnable beforeRunning) {
        this.classes = classes;
        this.runner = runner;
        this.beforeRunning = beforeRunning;
    }

    /** The value of the snippet that has just run, which is then forgotten. */
    @Nullable
    Object take() throws ExecutionException, Interruption {
        Object taken = value;
        Exception thrown = failure;
        forget();
        if (thrown instanceof Interruption interruption) {
            throw interruption;
        } else if (thrown instanceof ExecutionException fromTheCell) {
            throw fromTheCell;
        }
        return taken;
    }

    void forget() {
        value = null;
        failure = null;
    }

    @Override
    public void load(ClassBytecodes[] files) {
        for (ClassBytecodes file : files) {
            classes.declare(file.name(), file.bytecodes());
        }
    }

    @Override
    public String invoke(String className, String methodName) throws RunException {
        beforeRunning.run();
        try {
            value = runner.call(() -> {
                Method method = classes.loadClass(className).getDeclaredMethod(methodName);
                method.setAccessible(true);
                return method.invoke(null);
            });
            return "";
        } catch (Interruption e) {
            failure = e;
        } catch (ExecutionException e) {
            Throwable thrown = e.getCause() instanceof InvocationTargetException call ? call.getCause() : e.getCause();
            failure = new ExecutionException(thrown);
        }
        throw new StoppedException();
    }

    @Override
    public void addToClasspath(String path) throws InternalException {
        try {
            classes.add(path);
        } catch (MalformedURLException e) {
            throw new InternalException(e.toString());
        }
    }

    /** A loaded class cannot be changed. When this is refused, JShell compiles the snippet into a class with a new name. */
    @Override
    public void redefine(ClassBytecodes[] files) throws NotImplementedException {
        throw new NotImplementedException("redefine");
    }

    @Override
    public String varValue(String className, String name) throws NotImplementedException {
        throw new NotImplementedException("varValue");
    }

    @Override
    public Object extensionCommand(String command, Object argument) throws NotImplementedException {
        throw new NotImplementedException(command);
    }

    @Override
    public void stop() {
        runner.stop();
    }

    @Override
    public void close() {
        runner.stop();
    }

    @Override
    public String name() {
        return "morphogen";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return this;
    }
}
