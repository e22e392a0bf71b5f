<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp" android:viewportWidth="108" android:viewportHeight="108">
    <path android:fillColor="#20242f" android:pathData="M30,30h16v16h-16z" />
    <path android:fillColor="#7fb8ff" android:pathData="M48,30h30v11l-30,-7z" />
    <path android:fillColor="#4fd6d0" android:pathData="M48,36l30,7.5v16l-30,-18z" />
    <path android:fillColor="#9fdd8f" android:pathData="M48,43.5l30,18.5v14.5l-30,-30z" />
    <path android:fillColor="#ffd06e" android:pathData="M46.5,48l30,30h-14.5l-18.5,-30z" />
    <path android:fillColor="#ff9f8e" android:pathData="M41.5,48l18,30h-16l-7.5,-30z" />
    <path android:fillColor="#eaa0e6" android:pathData="M34,48l7,30h-11v-30z" />
</vector>
