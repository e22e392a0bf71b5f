<?xml version="1.0" encoding="utf-8"?>
<!-- Debian has Android's resources only up to API 29. These are the attributes of our manifest that are newer, or have
     gained values since, with the numbers that Android gives them. aapt2 reads them as part of the package `android`. -->
<resources>
    <attr name="enableOnBackInvokedCallback" format="boolean" />
    <public type="attr" name="enableOnBackInvokedCallback" id="0x0101066c" />

    <attr name="configChanges">
        <flag name="mcc" value="0x00000001" />
        <flag name="mnc" value="0x00000002" />
        <flag name="locale" value="0x00000004" />
        <flag name="touchscreen" value="0x00000008" />
        <flag name="keyboard" value="0x00000010" />
        <flag name="keyboardHidden" value="0x00000020" />
        <flag name="navigation" value="0x00000040" />
        <flag name="orientation" value="0x00000080" />
        <flag name="screenLayout" value="0x00000100" />
        <flag name="uiMode" value="0x00000200" />
        <flag name="screenSize" value="0x00000400" />
        <flag name="smallestScreenSize" value="0x00000800" />
        <flag name="density" value="0x00001000" />
        <flag name="layoutDirection" value="0x00002000" />
        <flag name="colorMode" value="0x00004000" />
        <flag name="grammaticalGender" value="0x00008000" />
        <flag name="fontWeightAdjustment" value="0x10000000" />
        <flag name="fontScale" value="0x40000000" />
        <flag name="assetsPaths" value="0x80000000" />
    </attr>
    <public type="attr" name="configChanges" id="0x0101001f" />

    <!-- A flag's name needs an id that Android does not use. None of these gets into the package. -->
    <public type="id" name="mcc" id="0x01022000" />
    <public type="id" name="mnc" id="0x01022001" />
    <public type="id" name="locale" id="0x01022002" />
    <public type="id" name="touchscreen" id="0x01022003" />
    <public type="id" name="keyboard" id="0x01022004" />
    <public type="id" name="keyboardHidden" id="0x01022005" />
    <public type="id" name="navigation" id="0x01022006" />
    <public type="id" name="orientation" id="0x01022007" />
    <public type="id" name="screenLayout" id="0x01022008" />
    <public type="id" name="uiMode" id="0x01022009" />
    <public type="id" name="screenSize" id="0x0102200a" />
    <public type="id" name="smallestScreenSize" id="0x0102200b" />
    <public type="id" name="density" id="0x0102200c" />
    <public type="id" name="layoutDirection" id="0x0102200d" />
    <public type="id" name="colorMode" id="0x0102200e" />
    <public type="id" name="grammaticalGender" id="0x0102200f" />
    <public type="id" name="fontWeightAdjustment" id="0x01022010" />
    <public type="id" name="fontScale" id="0x01022011" />
    <public type="id" name="assetsPaths" id="0x01022012" />
</resources>
