package android.media;

import phone.Internal;

/** After "Manage audio focus" and MediaFocusControl: a lasting loss drops the holder, and a call locks the focus. */
public class AudioManager {
    private static final int LOSS = -1;
    private static final int LOSS_TRANSIENT = -2;

    @Internal public static volatile AudioFocusRequest holder;
    private static volatile boolean isInCall;

    public interface OnAudioFocusChangeListener {
        void onAudioFocusChange(int change);
    }

    @Internal public static void changeFocus(int change) {
        isInCall = change == LOSS_TRANSIENT;
        AudioFocusRequest told = holder;
        if (change == LOSS) {
            holder = null;
        }
        if (told != null) {
            told.listener.onAudioFocusChange(change);
        }
    }

    public int requestAudioFocus(AudioFocusRequest request) {
        if (isInCall) {
            return 0;
        }
        holder = request;
        return 1;
    }

    public int abandonAudioFocusRequest(AudioFocusRequest request) {
        if (holder == request) {
            holder = null;
        }
        return 1;
    }
}
