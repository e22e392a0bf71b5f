<?xml version="1.0" encoding="utf-8"?>
<resources>
    <color name="erelt_background">#101218</color>
</resources>
