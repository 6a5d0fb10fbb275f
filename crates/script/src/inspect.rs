//! What a script's syntax tree shows before it runs. Only this file reads Rhai's tree.

use super::{Script, place};
use nemesis_syntax::Span;
use rhai::{ASTNode, Expr};

/// A variable, and the chain of properties, methods and indices that follows it.
struct AccessChain<'a> {
    variable: &'a str,
    links: Vec<&'a Expr>,
}

impl Script {
    /// Where the script first asks the `game` that `function` is given for one of `names`.
    pub(super) fn first_use(&self, function: &str, names: &[&str]) -> Option<Span> {
        let game = *self.0.ast.iter_functions().find(|f| f.name == function)?.params.first()?;
        self.first_found(|chain| {
            let member = place(&self.0.text, chain.links[0].position());
            (chain.variable == game && names.contains(&member.text())).then_some(member)
        })
    }

    /// Where a method of a variable is first handed a closure that captures that variable, which
    /// Rhai cannot run. A chain that begins with a member of `game` is exempt.
    pub(super) fn first_self_capture(&self) -> Option<Span> {
        self.first_found(|chain| {
            let captures = |link: &&&Expr| match link {
                Expr::MethodCall(call, _) => {
                    call.args.iter().any(|it| captures(it, chain.variable))
                }
                _ => false,
            };
            let method = chain.links.iter().find(captures)?;
            let first = place(&self.0.text, chain.links[0].position());
            (!self.0.members.contains(&first.text()))
                .then(|| place(&self.0.text, method.position()))
        })
    }

    fn first_found(&self, find: impl Fn(&AccessChain<'_>) -> Option<Span>) -> Option<Span> {
        let mut found = Vec::new();
        self.0.ast.walk(&mut |path| {
            if let Some(ASTNode::Expr(Expr::Dot(pair, ..) | Expr::Index(pair, ..))) = path.last()
                && let Expr::Variable(variable, ..) = &pair.lhs
            {
                let (mut links, mut rest) = (Vec::new(), &pair.rhs);
                while let Expr::Dot(inner, ..) | Expr::Index(inner, ..) = rest {
                    links.push(&inner.lhs);
                    rest = &inner.rhs;
                }
                links.push(rest);
                found.extend(find(&AccessChain { variable: &variable.1, links }));
            }
            true
        });
        found.into_iter().min_by_key(|span| span.range.start)
    }
}

/// Rhai spells a closure as a block that begins by sharing the variables that it captures.
fn captures(argument: &Expr, variable: &str) -> bool {
    let Expr::Stmt(block) = argument else { return false };
    matches!(
        block.statements().first(),
        Some(rhai::Stmt::Share(shared)) if shared.iter().any(|(it, _)| it.name == variable)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Compiled;
    use nemesis_syntax::{Folder, Source};

    #[test]
    fn a_closure_that_captures_its_own_array_is_found() {
        let found = |body: &str| {
            let text = format!("fn f(g) {{ let a = [1]; let b = a; {body} }}");
            let (engine, text) =
                (crate::sandbox::engine(), Source::whole("", &text, Folder::current()));
            let (ast, members) = (engine.compile(text.text()).unwrap(), vec!["shuffle"]);
            let script =
                Script(Compiled { engine, ast, text, class: None, serve: "f", members }.into());
            script.first_self_capture().map(|span| span.text().to_owned())
        };
        assert_eq!(found("a.map(|x| x).filter(|x| x > a[0])[0]").as_deref(), Some("filter"));
        assert_eq!(found("a.filter(|x| x > b[0])"), None);
        assert_eq!(found("g.shuffle(a).filter(|x| x > g.k)"), None);
    }
}
