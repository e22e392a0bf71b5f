<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The app draws behind the system's bars. Until its first frame, the window has the same background. -->
    <style name="Erelt" parent="@android:style/Theme.Material.NoActionBar">
        <item name="android:windowBackground">@color/erelt_background</item>
        <item name="android:statusBarColor">@android:color/transparent</item>
        <item name="android:navigationBarColor">@android:color/transparent</item>
    </style>
    <color name="erelt_paper">#fbfaf8</color>
    <color name="erelt_background">@color/erelt_paper</color>
</resources>
