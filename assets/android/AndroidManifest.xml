<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android">

    <uses-permission android:name="android.permission.READ_MEDIA_AUDIO" />
    <uses-permission android:name="android.permission.READ_EXTERNAL_STORAGE" android:maxSdkVersion="32" />
    <uses-permission android:name="android.permission.WRITE_EXTERNAL_STORAGE" android:maxSdkVersion="29" />
    <uses-permission android:name="android.permission.MANAGE_EXTERNAL_STORAGE" />
    <!-- Only for a study whose plan names a server. -->
    <uses-permission android:name="android.permission.INTERNET" />

    <uses-feature android:name="android.hardware.sensor.accelerometer" android:required="false" />
    <uses-feature android:glEsVersion="0x00030000" android:required="true" />

    <!-- There is no backup, as the app's files name the user's own, and it promises that those stay on the device.
         Without enableOnBackInvokedCallback="false", Back stops arriving as a key from target SDK 36. -->
    <application
        android:allowBackup="false"
        android:enableOnBackInvokedCallback="false"
        android:extractNativeLibs="true"
        android:hasCode="false"
        android:icon="@mipmap/erelt"
        android:label="erelt"
        android:requestLegacyExternalStorage="true"
        android:theme="@style/Erelt">

        <!-- The app follows every change of configuration by itself. The launch mode is the standard one, since a
             NativeActivity never hears of a new intent: each file that is opened gets a new activity. -->
        <activity
            android:name="android.app.NativeActivity"
            android:configChanges="mcc|mnc|locale|touchscreen|keyboard|keyboardHidden|navigation|orientation|screenLayout|uiMode|screenSize|smallestScreenSize|density|layoutDirection|colorMode|grammaticalGender|fontWeightAdjustment|fontScale|assetsPaths"
            android:exported="true"
            android:windowSoftInputMode="adjustResize">
            <meta-data android:name="android.app.lib_name" android:value="erelt" />
            <meta-data android:name="android.app.func_name" android:value="erelt_on_create" />
            <intent-filter>
                <action android:name="android.intent.action.MAIN" />
                <category android:name="android.intent.category.LAUNCHER" />
            </intent-filter>
            <!-- The last type is what Android gives to endings that it does not know, such as .ron and .nwk. -->
            <intent-filter>
                <action android:name="android.intent.action.VIEW" />
                <category android:name="android.intent.category.DEFAULT" />
                <data android:scheme="content" />
                <data android:mimeType="text/plain" />
                <data android:mimeType="text/csv" />
                <data android:mimeType="text/comma-separated-values" />
                <data android:mimeType="text/tab-separated-values" />
                <data android:mimeType="text/markdown" />
                <data android:mimeType="text/html" />
                <data android:mimeType="text/xml" />
                <data android:mimeType="text/x-opml" />
                <data android:mimeType="text/yaml" />
                <data android:mimeType="application/json" />
                <data android:mimeType="application/xml" />
                <data android:mimeType="application/yaml" />
                <data android:mimeType="application/x-yaml" />
                <data android:mimeType="application/toml" />
                <data android:mimeType="application/gzip" />
                <data android:mimeType="application/zstd" />
                <data android:mimeType="application/zip" />
                <data android:mimeType="application/x-tar" />
                <data android:mimeType="application/x-freemind" />
                <data android:mimeType="application/vnd.xmind.workbook" />
                <data android:mimeType="application/vnd.oasis.opendocument.spreadsheet" />
                <data android:mimeType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" />
                <data android:mimeType="audio/x-mpegurl" />
                <data android:mimeType="application/octet-stream" />
            </intent-filter>
        </activity>
    </application>
</manifest>
