package phone;

import android.content.ClipData;
import android.content.ClipboardManager;
import android.content.ContentResolver;
import android.content.Context;
import android.content.Intent;
import android.media.AudioManager;
import android.view.WindowInsets;
import java.util.List;

/** What a person does to the phone, and what they can tell of it. Each method is a command of the check's. */
final class User {
    /** From ActivityInfo. */
    private static final int CONFIG_ORIENTATION_AND_SIZE = 0x80 | 0x400;
    private static final int CONFIG_UI_MODE = 0x200;
    private static final int CONFIG_DENSITY = 0x1000;

    static void launch() {
        Tasks.launch(new Intent("android.intent.action.MAIN"), true, 0);
    }

    /** Another app, such as a file manager, shows one of its documents in ours. */
    static void openWith(String path, String type) {
        Rules.require(List.of(Phone.manifest("types").split(" ")).contains(type), "the app is not offered for " + type);
        Tasks.launch(new Intent("android.intent.action.VIEW", ContentResolver.offer(path)), false, 0);
    }

    static void goHome() {
        Tasks.top().stop();
    }

    static void comeBack() {
        Tasks.top().resume();
    }

    /** The system makes the activity anew, as it does with "Don't keep activities". */
    static void recreate() {
        Tasks.recreate();
    }

    static void swipeAway() {
        Tasks.top().finish();
    }

    static String activities() {
        return Tasks.describe();
    }

    /** A command for the native half of the top activity. */
    static String window(String words) {
        return Tasks.top().run((Object[]) words.split(";"));
    }

    /** After ViewRootImpl.ImeInputStage: a keyboard that is shown gets Back first, and keeps it. */
    static void back() {
        if (Keyboard.isShown) {
            Keyboard.setShown(false);
        } else {
            window("input;key 0 4 0;key 1 4 0");
        }
    }

    static void rotate(String quarterTurns) {
        int shorter = Math.min(Phone.width, Phone.height);
        int longer = Math.max(Phone.width, Phone.height);
        Phone.rotation = Integer.parseInt(quarterTurns);
        Phone.width = Phone.rotation % 2 == 0 ? shorter : longer;
        Phone.height = Phone.rotation % 2 == 0 ? longer : shorter;
        Tasks.changeConfiguration(CONFIG_ORIENTATION_AND_SIZE);
    }

    static void setNight(String isNight) {
        Phone.configuration.uiMode = Boolean.parseBoolean(isNight) ? 0x21 : 0x11;
        Tasks.changeConfiguration(CONFIG_UI_MODE);
    }

    static void setDensity(String dpi) {
        Phone.configuration.densityDpi = Integer.parseInt(dpi);
        Tasks.changeConfiguration(CONFIG_DENSITY);
    }

    static void changeSettings(String hexadecimalBits) {
        Tasks.changeConfiguration(Integer.parseUnsignedInt(hexadecimalBits, 16));
    }

    static void answerDialog(String allows) {
        Permissions.answer(Boolean.parseBoolean(allows));
    }

    static void grantInSettings(String permission) {
        Permissions.grant(permission);
    }

    static void setCard(String isIn) {
        Phone.hasCard = Boolean.parseBoolean(isIn);
        Context.broadcast("android.intent.action.MEDIA_" + (Phone.hasCard ? "MOUNTED" : "UNMOUNTED"), "file");
    }

    static void compose(String text) {
        Keyboard.replace(text, true);
    }

    static void commit(String text) {
        Keyboard.replace(text, false);
    }

    static void pressGo() {
        Keyboard.editor().performEditorAction();
    }

    static String keyboardText() {
        return Keyboard.isShown ? Keyboard.editor().getEditableText().toString() : "(hidden)";
    }

    static void copy(String text) {
        ClipboardManager.clip = ClipData.newPlainText("", text);
    }

    static CharSequence clipboard() {
        return ClipboardManager.clip == null ? "" : ClipboardManager.clip.getItemAt(0).coerceToText(null);
    }

    static void changeAudioFocus(String change) {
        AudioManager.changeFocus(Integer.parseInt(change));
    }

    static boolean holdsAudioFocus() {
        return AudioManager.holder != null;
    }

    /** After AudioDeviceInventory, which sends the broadcast first and moves the sound a second later. */
    static void unplugHeadphones() {
        Context.broadcast("android.media.AUDIO_BECOMING_NOISY", null);
    }

    static String readScreen() {
        return TalkBack.read();
    }

    static boolean act(String id, String action) {
        return TalkBack.perform(Integer.parseInt(id), Integer.parseInt(action));
    }

    /** The flags that colour the bars' icons, and the insets at the left, the top and the bottom. */
    static String bars() {
        WindowInsets insets = Phone.insets();
        return String.format("%d %d %d %d", Tasks.top().getWindow().getDecorView().getSystemUiVisibility(),
                insets.getSystemWindowInsetLeft(), insets.getSystemWindowInsetTop(), insets.getSystemWindowInsetBottom());
    }

    static String takeHappenings() {
        synchronized (Phone.happenings) {
            String all = String.join("\t", Phone.happenings);
            Phone.happenings.clear();
            return all;
        }
    }
}
