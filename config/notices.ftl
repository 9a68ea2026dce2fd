Forthscope's jar holds these libraries, unchanged. Each keeps its own licence and its authors' copyright. The licence
and notice files that a library carries are in a folder beside this list. The source of each is on its home page, and is
published with it for Maven under the name given here.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  Home page: ${library.url}
</#if>
<#assign authors = library.developers?map(each -> each.name!"")?filter(name -> name != "")/>
<#if library.organization?? || authors?has_content>
  By: ${(library.organization.name)!authors?join(", ")}
</#if>
<#list library.licenses as license>
  Licence: ${license.name}<#if license.url??>, ${license.url}</#if>
</#list>
</#list>
