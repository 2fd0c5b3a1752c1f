//! Defines `Kept`, a wrapper whose children keep their component state while they are detached from the DOM.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::document;

#[derive(PartialEq, Properties)]
pub struct KeptProps {
    pub is_shown: bool,
    pub children: Html,
}

/// Attaches the children to the DOM only while `is_shown` is true. They are not rendered until they are first shown.
#[component]
pub fn Kept(KeptProps { is_shown, children }: &KeptProps) -> Html {
    let place = use_node_ref();
    let holder = use_mut_ref(|| None::<Element>);
    if *is_shown && holder.borrow().is_none() {
        holder.replace(document().create_element("div").ok());
    }
    let holder = holder.borrow().clone();
    use_effect_with((*is_shown, holder.clone(), place.clone()), |(is_shown, holder, place)| {
        let (Some(holder), Some(place)) = (holder, place.get()) else { return };
        if *is_shown {
            let _ = place.append_child(holder);
        } else {
            holder.remove();
        }
    });
    html! { <div ref={place}>{holder.map(|holder| create_portal(children.clone(), holder))}</div> }
}
