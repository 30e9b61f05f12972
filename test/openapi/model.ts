import { gatewaySchemaOf } from '../support/lab.js';
import { moduleOf } from '../support/schema.js';

const ZOO = moduleOf(
  'zoo',
  `import ietf-inet-types { prefix inet; }
  import ietf-yang-metadata { prefix md; }
  description "Animals. <script>alert(1)</script>

  A licence.";
  md:annotation note { type string; }
  identity animal; identity cat { base animal; } identity extinct;
  typedef code { type string { pattern '[A-Z]{2}-\\d+'; } }
  container zoo {
    container forms {
      leaf small { type int8 { range "-5..-1 | 10..20"; } }
      leaf large { type uint64; }
      leaf signed { type int64; }
      leaf price { type decimal64 { fraction-digits 2; range "2..9"; } units euros; }
      leaf flag { type empty; }
      leaf open { type boolean; default true; }
      leaf colour { type enumeration { enum red; enum green; } }
      leaf rights { type bits { bit read; bit write; } }
      leaf blob { type binary { length "2..4"; } }
      leaf species { type identityref { base animal; } }
      leaf nothing { type identityref { base extinct; } }
      leaf pointer { type instance-identifier { require-instance false; } }
      leaf either { type union { type int8; type uint64; type enumeration { enum none; } } }
      leaf code { type code; }
      leaf word { type string { length "2 | 4..5"; pattern '[a-z]*'; pattern '.*x'; pattern 'a.*' { modifier invert-match; } } }
      leaf address { type inet:ip-address; }
      leaf same { type leafref { path ../large; } }
      leaf-list tag { type string; ordered-by user; max-elements 2; }
      anydata any;
      anyxml whatever;
    }
    list cage {
      key "name depth";
      ordered-by user;
      description "*Not* <b>bold</b>, [no link](https://example.com) */";
      leaf name { type string; }
      leaf depth { type uint8; }
      leaf size { type uint8; mandatory true; }
      leaf heat { when "../size > 5"; type uint8; mandatory true; }
      leaf old { type string; status deprecated; }
      leaf visitors { config false; type uint32; }
      choice floor {
        case soft { leaf straw { type empty; } choice brand { leaf cheap { type empty; } leaf dear { type empty; } } }
        leaf tiles { type uint8; }
      }
      list animal {
        key name;
        leaf name { type leafref { path ../config/name; } }
        container config { leaf name { type code; } leaf age { type uint8; } }
      }
      action clean { input { leaf minutes { type uint8; mandatory true; } } output { leaf done { type boolean; } } }
      notification escape { leaf count { type uint8; } }
    }
    list keeper { key id; leaf id { type uint8; } leaf cage { type leafref { path ../../cage/name; } mandatory true; } }
    container gate { presence "It is built."; must "not(low) or low < high"; leaf low { type uint8; } leaf high { type uint8; } }
    list visit { config false; leaf who { type string; } container ticket { leaf price { type uint8; } } }
  }
  leaf motto { type string; }
  rpc feed { input { choice food { mandatory true; leaf hay { type uint8; } leaf meat { type uint8; } } } }
  notification birth { leaf species { type identityref { base animal; } } leaf weight { type uint64; } }`,
);

const VET = moduleOf(
  'vet',
  `import zoo { prefix zoo; }
  identity dog { base zoo:animal; }
  augment /zoo:zoo/zoo:cage { leaf name { type string; } container care { leaf visits { type uint8; } } }
  augment /zoo:feed/zoo:input { leaf pills { type uint8; } }`,
);

export const zooSchema = gatewaySchemaOf(ZOO, VET);

export const ZOO_URL = '/restconf/data/zoo:zoo';
export const CAGE = `${ZOO_URL}/cage={name},{cage-depth}`;
