package android.os;

import phone.Internal;
import phone.Rules;

public class ParcelFileDescriptor {
    private int descriptor;

    @Internal public ParcelFileDescriptor(int descriptor) {
        this.descriptor = descriptor;
    }

    public int detachFd() {
        Rules.require(descriptor >= 0, "a descriptor was detached twice");
        int detached = descriptor;
        descriptor = -1;
        return detached;
    }
}
