package phone;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The way to the stand-ins for the native libraries. */
public final class Native {
    private static native String call(Object subject, String line);

    public static String run(Object... words) {
        return runOn(null, words);
    }

    public static String runOn(Object subject, Object... words) {
        return call(subject, Arrays.stream(words).map(String::valueOf).collect(Collectors.joining("\t")));
    }
}
