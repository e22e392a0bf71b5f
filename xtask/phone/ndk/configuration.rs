//! `AConfiguration`, after the NDK's `android/configuration.h`. The app reads its configuration in
//! Java, and android-activity only logs this one, so all in it is "any".

use std::ptr::NonNull;

type Opaque = NonNull<u8>;

#[unsafe(no_mangle)]
pub extern "C" fn AAssetManager_fromJava() -> Opaque {
    NonNull::dangling()
}

#[unsafe(no_mangle)]
extern "C" fn AConfiguration_new() -> Opaque {
    NonNull::dangling()
}

macro_rules! answer_any {
    ($($name:ident)*) => {
        $(
            #[unsafe(no_mangle)]
            extern "C" fn $name() -> i32 {
                0
            }
        )*
    };
}

answer_any! {
    AConfiguration_copy AConfiguration_delete AConfiguration_fromAssetManager
    AConfiguration_getCountry AConfiguration_getDensity AConfiguration_getKeyboard
    AConfiguration_getKeysHidden AConfiguration_getLanguage AConfiguration_getMcc
    AConfiguration_getMnc AConfiguration_getNavHidden AConfiguration_getNavigation
    AConfiguration_getOrientation AConfiguration_getScreenLong AConfiguration_getScreenSize
    AConfiguration_getSdkVersion AConfiguration_getTouchscreen AConfiguration_getUiModeNight
    AConfiguration_getUiModeType
}
