//! Lets a problem name its kinds of rule in an enum of its own, though the model knows no problem.

use slotsat_encodings::Lit;
use slotsat_model::{Cause, Model, Rule};

/// A count that shows that there is no solution.
pub struct Shortage {
    pub words: String,
    /// The rules that it rests on.
    pub causes: Vec<Cause>,
}

/// States that some rules cannot all hold, where a count shows it. A SAT solver would take very long
/// to find that out. Each rule gets a literal, so that an explanation can name it.
pub fn contradiction(model: &mut Model, causes: impl IntoIterator<Item = Cause>) {
    let mut holds = |cause: Cause| {
        let holds = model.boolean();
        model.because(Rule { family: "overloads", cause });
        model.add(&[holds]);
        !holds
    };
    let clause: Vec<Lit> = causes.into_iter().map(&mut holds).collect();
    model.define(&clause);
}

/// Declares the enum `Reason`, whose variants each hold one id or nothing. A reason is stored in a
/// model as a [`Cause`](slotsat_model::Cause), and `Reason::of` reads it back.
#[macro_export]
macro_rules! reasons {
    ($($(#[$doc:meta])* $name:ident $(($id:ident))?),+ $(,)?) => {
        /// A rule that the user could change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Reason {
            $($(#[$doc])* $name $(($id))?),+
        }

        enum ReasonKind {
            $($name),+
        }

        impl From<Reason> for slotsat_model::Cause {
            fn from(reason: Reason) -> Self {
                match reason {
                    $(Reason::$name $(($id(number)))? => {
                        Self::Instance(ReasonKind::$name as u8, 0 $(+ $id(number).0)?)
                    })+
                }
            }
        }

        impl Reason {
            pub fn of(cause: &slotsat_model::Cause) -> Option<Self> {
                let slotsat_model::Cause::Instance(kind, number) = *cause else { return None };
                let all = [$(Self::$name $(($id(number)))?),+];
                all.get(usize::from(kind)).copied()
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use slotsat_model::Cause;
    use slotsat_model::ids::id;

    id!(RoomId);
    reasons! { Closed(RoomId), Phases, Seats(RoomId) }

    #[test]
    fn a_reason_comes_back_from_its_cause() {
        for reason in [Reason::Closed(RoomId(7)), Reason::Phases, Reason::Seats(RoomId(7))] {
            assert_eq!(Reason::of(&reason.into()), Some(reason));
        }
        assert_eq!(Reason::of(&Cause::Line(7)), None);
    }
}
