//! A feature's message, in a form that can pass through code that does not know the feature.

use std::any::Any;
use std::rc::Rc;

/// A value of some feature's message type. Its type is its address.
#[derive(Clone)]
pub struct AnyMessage(Rc<dyn Any>);

impl AnyMessage {
    pub fn new(message: impl Any) -> Self {
        Self(Rc::new(message))
    }

    /// The message, if it is of this type.
    pub fn get<M: Any>(&self) -> Option<&M> {
        self.0.downcast_ref()
    }
}
