package phone;

import android.app.NativeActivity;
import android.content.Intent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Starts and stops activities in the order that "The activity lifecycle" and ActivityThread give: the old one pauses,
 * the new one starts and shows, and only then does the old one stop.
 */
public final class Tasks {
    /** The newest last. */
    private static final List<NativeActivity> activities = new ArrayList<>();

    public static NativeActivity top() {
        Rules.require(!activities.isEmpty(), "the app has no activity");
        return activities.get(activities.size() - 1);
    }

    public static String describe() {
        return activities.stream().map(activity -> activity.state.name()).collect(Collectors.joining(" "));
    }

    public static void launch(Intent intent, boolean isTaskRoot, int savedSize) {
        NativeActivity older = activities.isEmpty() ? null : top();
        if (older != null) {
            older.pause();
        }
        NativeActivity activity = new NativeActivity(intent, isTaskRoot);
        activities.add(activity);
        activity.create(savedSize);
        activity.resume();
        if (older != null) {
            older.stop();
        }
    }

    public static void destroy(NativeActivity activity) {
        activity.destroy();
        activities.remove(activity);
    }

    /** After ActivityRecord.ensureActivityConfiguration: a change that the manifest does not list makes it anew. */
    public static void changeConfiguration(int changes) {
        if ((changes & ~Integer.parseUnsignedInt(Phone.manifest("configChanges"), 16)) == 0) {
            top().changeConfiguration();
        } else {
            recreate();
        }
    }

    public static void recreate() {
        NativeActivity old = top();
        int savedSize = old.stop();
        destroy(old);
        launch(old.getIntent(), old.isTaskRoot(), savedSize);
    }
}
