<additional>
    <inductionLoop id="e1_0" lane="E0_0" pos="500" period="60" file="o.xml" />
    <inductionLoop id="e1_1" lane="E0_1" pos="500" period="60" file="o.xml" />
    <inductionLoop id="e1_2" lane="E0_0" pos="2500" period="60" file="o.xml" />
    <inductionLoop id="e1_3" lane="E0_1" pos="2500" period="60" file="o.xml" />
</additional>
