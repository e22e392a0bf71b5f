<?xml version="1.0" encoding="utf-8"?>
<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
    <background android:drawable="@color/erelt_paper" />
    <foreground android:drawable="@drawable/erelt_fan" />
</adaptive-icon>
