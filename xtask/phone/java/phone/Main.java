package phone;

import android.os.Looper;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * The app's process. This thread is the UI thread, and another reads one command a line, has it carried out there, and
 * answers in one line. A command is a method of {@link User}, or else one of the native stand-ins'.
 */
public final class Main {
    public static void main(String[] arguments) throws IOException {
        // android-activity sends standard output to the log, so the answers get a descriptor of their own.
        PrintStream answers = new PrintStream(new FileOutputStream("/proc/self/fd/1"), true, StandardCharsets.UTF_8);
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> Rules.require(false, describe(error)));
        System.load("/system/lib64/libandroid.so");
        Looper.prepareMainLooper();
        Permissions.guardStorage();

        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        new Thread(() -> {
            commands.lines().forEach(line -> Looper.post(() -> answers.println(run(line.split("\t", -1)))));
            Runtime.getRuntime().halt(0);
        }).start();
        Looper.loop();
    }

    private static String run(String[] words) {
        for (Method method : User.class.getDeclaredMethods()) {
            if (method.getName().equals(words[0])) {
                try {
                    Object answer = method.invoke(null, (Object[]) Arrays.copyOfRange(words, 1, words.length));
                    return Objects.toString(answer, "").replace('\n', ' ');
                } catch (ReflectiveOperationException error) {
                    throw new IllegalStateException(error);
                }
            }
        }
        return Native.run((Object[]) words);
    }

    private static String describe(Throwable error) {
        StringWriter text = new StringWriter();
        error.printStackTrace(new PrintWriter(text));
        return text.toString();
    }
}
