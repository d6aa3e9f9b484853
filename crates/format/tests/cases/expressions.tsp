alias Short=|"a"|("b"|"c");
alias Parentheses=((A|B))[]|(C&D)|(E);
alias Long="a rather long first option"|"a rather long second option"|{kind:"third"};
alias Both=AModelWithAVeryLongName&AnotherModelWithAVeryLongName&AThirdModelWithALongName&{a:b};
alias One=Record<AModelWithAVeryLongName|AnotherModelWithAVeryLongName|AThirdModelWithALongName>;
alias Two=Pair<AModelWithAVeryLongName|AnotherModelWithAVeryLongName,Second=AThirdModelWithALongName>;
alias Tuple=[AModelWithAVeryLongName,AnotherModelWithAVeryLongName,AThirdModelWithALongName,];
alias Inline=@doc("x") model{a:enum{b}};
alias Gaps="a${ B.c }d${ 1.50 }";
alias Wide="中文中文中文中文中文中文中文中文中文中文中文中文中文中文😀"|"ten letters";
const value=#{a:1,b:#[0xFF,-1e3],...c};
const big=#{first:"a rather long string value",second:"another rather long string value"};
@example({a:b}) @doc("""
        Text, with
          an indented line and ${ a }.
        """) model Decorated{}
alias Declared=[model Named<T> extends Base{},model is Base,union{a:b},scalar extends string{init of()}];
alias Empty=[{},[],#{},#[],call(),void];
alias Meta=Order.id::type;
const since:typeof limit=utcDateTime.fromISO("2020",true);
alias TwoGaps="""
  ${a} and ${b}
  """;
