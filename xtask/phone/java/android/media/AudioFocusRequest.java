package android.media;

import phone.Rules;

public class AudioFocusRequest {
    AudioManager.OnAudioFocusChangeListener listener;

    public static class Builder {
        private final AudioFocusRequest request = new AudioFocusRequest();

        public Builder(int gain) {
            Rules.require(gain >= 1 && gain <= 4, "that is no kind of audio focus");
        }

        public Builder setAudioAttributes(AudioAttributes attributes) {
            return this;
        }

        public Builder setOnAudioFocusChangeListener(AudioManager.OnAudioFocusChangeListener listener) {
            request.listener = listener;
            return this;
        }

        public AudioFocusRequest build() {
            return request;
        }
    }
}
