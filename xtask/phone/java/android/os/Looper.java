package android.os;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import phone.Internal;
import phone.Native;

/** After core/java/android/os/MessageQueue.java, which sleeps in the native looper, and so also serves its descriptors. */
public class Looper {
    private static final Looper main = new Looper();
    private static final Queue<Runnable> messages = new ConcurrentLinkedQueue<>();
    private Thread thread;

    public static void prepareMainLooper() {
        main.thread = Thread.currentThread();
        Native.run("prepare");
    }

    public static Looper getMainLooper() {
        return main;
    }

    public static void loop() {
        while (true) {
            Native.run("poll");
            for (Runnable message = messages.poll(); message != null; message = messages.poll()) {
                message.run();
            }
        }
    }

    @Internal public static void post(Runnable message) {
        messages.add(message);
        Native.run("wake");
    }

    public Thread getThread() {
        return thread;
    }
}
