<?xml version="1.0" encoding="utf-8"?>
<resources>
    <style name="Erelt" parent="@android:style/Theme.Material.NoActionBar" />
    <color name="erelt_paper">#fbfaf8</color>
</resources>
